import { literalsOf, rowCount, type ClauseList } from '../../dimacs/formula';
import type { ProofVariables } from './variables';

/** What a map entry and an array cost beside the literals, as measured on V8. */
const BYTES_PER_LEMMA = 120;

/** The clauses that an LRAT proof has not deleted, by id, with encoded literals. */
export class LratClauses {
  byteCount = 0;
  readonly inputCount: number;
  private readonly isInputDeleted: Uint8Array;
  private readonly isInputUsed: Uint8Array;
  private readonly lemmas = new Map<number, number[]>();
  /** Built at the first RAT step. */
  private occurrences?: Map<number, Set<number>>;

  constructor(
    private readonly input: ClauseList,
    private readonly variables: ProofVariables,
  ) {
    this.inputCount = rowCount(input);
    this.isInputDeleted = new Uint8Array(this.inputCount + 1);
    this.isInputUsed = new Uint8Array(this.inputCount + 1);
  }

  get(id: number): number[] | undefined {
    if (id > this.inputCount) return this.lemmas.get(id);
    if (id < 1 || this.isInputDeleted[id]) return undefined;
    const literals: number[] = [];
    for (const literal of literalsOf(this.input, id - 1)) literals.push(this.variables.encode(literal));
    return literals;
  }

  /** Like `get`, and counts an input clause towards the core. */
  use(id: number): number[] | undefined {
    if (id <= this.inputCount) this.isInputUsed[id] = 1;
    return this.get(id);
  }

  add(id: number, literals: number[]): void {
    this.lemmas.set(id, literals);
    this.byteCount += BYTES_PER_LEMMA + 8 * literals.length;
    this.index(id);
  }

  delete(id: number): void {
    const literals = this.get(id);
    if (!literals) return;
    if (this.occurrences) for (const literal of literals) this.occurrences.get(literal)?.delete(id);
    if (id <= this.inputCount) this.isInputDeleted[id] = 1;
    else this.byteCount -= BYTES_PER_LEMMA + 8 * literals.length;
    this.lemmas.delete(id);
  }

  idsWith(literal: number): Iterable<number> {
    if (!this.occurrences) {
      this.occurrences = new Map();
      for (let id = 1; id <= this.inputCount; id++) this.index(id);
      for (const id of this.lemmas.keys()) this.index(id);
    }
    return this.occurrences.get(literal) ?? [];
  }

  core(): Int32Array {
    const indices: number[] = [];
    for (let id = 1; id <= this.inputCount; id++) if (this.isInputUsed[id]) indices.push(id - 1);
    return Int32Array.from(indices);
  }

  private index(id: number): void {
    if (!this.occurrences) return;
    for (const literal of this.get(id) ?? []) {
      this.occurrences.set(literal, (this.occurrences.get(literal) ?? new Set<number>()).add(id));
    }
  }
}
