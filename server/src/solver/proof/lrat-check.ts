import type { Task } from '../task';
import { LratClauses } from './lrat-clauses';
import type { CheckInput } from './check-input';
import { BadStepError, type StepReader } from './reading/step-reader';
import { noContradiction, tooLarge, type ProofCheck } from './result';
import { ProofVariables } from './variables';

const SLICE_BYTES = 1 << 16;
/** The clauses live on the JavaScript heap, where running out would end the process. */
const MAX_MEGABYTES = 1024;

/** Checks every step of an LRAT proof by its hints alone. It shares nothing with the DRAT checker's search. */
export class LratCheck {
  private readonly variables: ProofVariables;
  private readonly clauses: LratClauses;
  private readonly reader: StepReader;
  private isFalse = new Uint8Array(0);
  private readonly falsified: number[] = [];
  private nextHint = 0;

  constructor(private readonly input: CheckInput) {
    this.variables = new ProofVariables(input.clauses);
    this.clauses = new LratClauses(input.clauses, this.variables);
    this.reader = input.openProof();
  }

  /** Throws BadStepError at the first step that fails. */
  *run(): Task<ProofCheck> {
    const { reader, clauses, input } = this;
    const megabytes = Math.min(input.megabytes, MAX_MEGABYTES);
    let checkedLemmas = 0;
    for (let sliceEnd = SLICE_BYTES; reader.next();) {
      if (reader.isDeletion) {
        for (const id of reader.ids.view()) clauses.delete(id);
      } else {
        this.addLemma();
        checkedLemmas++;
        if (reader.literals.size === 0) return { status: 'verified', core: clauses.core(), checkedLemmas };
      }
      if (reader.bytesRead < sliceEnd) continue;
      if (clauses.byteCount > megabytes * 2 ** 20) return tooLarge(megabytes);
      sliceEnd = reader.bytesRead + SLICE_BYTES;
      input.onProgress(reader.bytesRead / input.byteCount);
      yield;
    }
    return noContradiction(reader.step);
  }

  private addLemma(): void {
    const { id, literals } = this.reader;
    if (id <= this.clauses.inputCount || this.clauses.get(id)) {
      this.reject(`its id ${id} is taken (the formula has ${this.clauses.inputCount} clauses)`);
    }
    const lemma = Array.from(literals.view(), (literal) => this.variables.encode(literal));
    const needed = 2 * this.variables.highest + 2;
    if (this.isFalse.length < needed) this.isFalse = new Uint8Array(2 * needed);
    this.nextHint = 0;
    if (!this.assumeFalse(lemma) && !this.followHints()) this.checkRatCases(lemma);
    this.undo(0);
    this.clauses.add(id, lemma);
  }

  /** Returns whether that is contradictory in itself. */
  private assumeFalse(literals: number[], except?: number): boolean {
    for (const literal of literals) {
      if (literal === except) continue;
      if (this.isFalse[literal ^ 1]) return true;
      this.falsify(literal);
    }
    return false;
  }

  /** Propagates the hints up to the next RAT case. Returns whether one of them is falsified. */
  private followHints(): boolean {
    const { ids } = this.reader;
    while (this.nextHint < ids.size && ids.items[this.nextHint] > 0) {
      const id = ids.items[this.nextHint++];
      let open = 0;
      for (const literal of this.hinted(id)) {
        if (this.isFalse[literal] || literal === open) continue;
        if (open !== 0) this.reject(`its hint ${id} has two literals that are not false`);
        open = literal;
      }
      if (open === 0) return true;
      this.falsify(open ^ 1);
    }
    return false;
  }

  private checkRatCases(lemma: number[]): void {
    const { ids } = this.reader;
    if (lemma.length === 0) this.reject('its hints lead to no conflict');
    const resolved = lemma[0] ^ 1;
    const size = this.falsified.length;
    const covered = new Set<number>();
    while (this.nextHint < ids.size) {
      const id = -ids.items[this.nextHint++];
      // The hints left over from a case that ended early.
      if (id < 0) continue;
      const holds = this.assumeFalse(this.hinted(id), resolved) || this.followHints();
      if (!holds) this.reject(`the hints of its RAT case for clause ${id} lead to no conflict`);
      covered.add(id);
      this.undo(size);
    }
    for (const id of this.clauses.idsWith(resolved)) {
      if (!covered.has(id) && !this.assumeFalse(this.hinted(id), resolved)) {
        this.reject(
          covered.size > 0 ? `it has no RAT case for clause ${id}` : 'its hints lead to no conflict',
        );
      }
      this.undo(size);
    }
  }

  private hinted(id: number): number[] {
    return (
      this.clauses.use(id) ?? this.reject(`its hint ${id} is a clause that is deleted or was never added`)
    );
  }

  private falsify(literal: number): void {
    if (!this.isFalse[literal]) this.falsified.push(literal);
    this.isFalse[literal] = 1;
  }

  private undo(size: number): void {
    while (this.falsified.length > size) this.isFalse[this.falsified.pop() as number] = 0;
  }

  private reject(cause: string): never {
    throw new BadStepError(this.reader.failure(`adds ${this.reader.describeClause()}, but ${cause}`));
  }
}
