import { IntList } from '../../portable/int-list';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { larger, smaller } from '../support/arithmetic';
import { negate } from '../support/literals';
import type { Occurrences } from './occurrences';

const MAX_TERNARY_PAIRS: i32 = 4096;

// A branch says that the output equals a value while a condition holds. Two clauses state it.
export const CONDITION: i32 = 0;
export const VALUE: i32 = 1;
export const FIRST_HALF: i32 = 2;
export const SECOND_HALF: i32 = 3;
const BRANCH_FIELDS: i32 = 4;

/** Recognises the clauses that define a literal as an AND, or as an if-then-else, which covers XOR. */
export class Gates {
  /** The clauses of the output and of its negation, as of `load`. */
  readonly positives: IntList = new IntList();
  readonly negatives: IntList = new IntList();
  readonly branches: IntList = new IntList();
  private readonly ternaries: IntList = new IntList();
  private output: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {}

  load(output: i32): void {
    this.output = output;
    this.occurrences.gather(output, this.positives);
    this.occurrences.gather(negate(output), this.negatives);
  }

  clausesOf(literal: i32): IntList {
    return literal === this.output ? this.positives : this.negatives;
  }

  /** Lists each clause (output ∨ ¬a ∨ ¬b ...) whose binaries (¬output ∨ a), (¬output ∨ b) ... are all there. */
  findAnds(output: i32, bases: IntList): void {
    const candidates = this.clausesOf(output);
    bases.clear();
    const inputCount = this.markImplied(output, 1);
    for (let index = 0; index < candidates.size && inputCount > 0; index++) {
      const clause = candidates.get(index);
      if (this.state.arena.size(clause) <= inputCount + 1 && this.isBase(clause, output)) bases.push(clause);
    }
    if (inputCount > 0) this.markImplied(output, 0);
  }

  /** Lists pairs of offsets into `branches`, whose conditions are opposite. */
  findChoices(choices: IntList): void {
    const branches = this.branches;
    choices.clear();
    this.findBranches();
    for (let first = 0; first < branches.size; first += BRANCH_FIELDS) {
      for (let second = first + BRANCH_FIELDS; second < branches.size; second += BRANCH_FIELDS) {
        if (branches.get(first + CONDITION) !== negate(branches.get(second + CONDITION))) continue;
        choices.push(first);
        choices.push(second);
      }
    }
  }

  otherLiteral(binary: i32, literal: i32): i32 {
    return this.state.arena.literal(binary, 0) ^ this.state.arena.literal(binary, 1) ^ literal;
  }

  private markImplied(output: i32, mark: i32): i32 {
    const clauses = this.clausesOf(negate(output));
    let count = 0;
    for (let index = 0; index < clauses.size; index++) {
      if (this.state.arena.size(clauses.get(index)) !== 2) continue;
      this.state.marks[this.otherLiteral(clauses.get(index), negate(output))] = mark;
      count++;
    }
    return count;
  }

  private isBase(clause: i32, output: i32): boolean {
    const arena = this.state.arena;
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      if (literal !== output && this.state.marks[negate(literal)] === 0) return false;
    }
    return true;
  }

  private findBranches(): void {
    const ternaries = this.ternaries;
    this.branches.clear();
    ternaries.clear();
    this.listTernaries(this.output);
    const middle = ternaries.size;
    this.listTernaries(negate(this.output));
    const pairs = ((middle as f64) * ((ternaries.size - middle) as f64)) / 9;
    if (pairs < 4 || pairs > MAX_TERNARY_PAIRS) return;
    this.state.statistics.add(Counter.Ticks, Math.floor(pairs / 8));
    for (let first = 0; first < middle; first += 3) {
      for (let second = middle; second < ternaries.size; second += 3) this.match(first, second);
    }
  }

  /** The two other literals, the lower first, and the clause. */
  private listTernaries(literal: i32): void {
    const arena = this.state.arena;
    const clauses = this.clausesOf(literal);
    for (let index = 0; index < clauses.size; index++) {
      const clause = clauses.get(index);
      if (arena.size(clause) !== 3) continue;
      const one = arena.literal(clause, arena.literal(clause, 0) === literal ? 1 : 0);
      const other = arena.literal(clause, arena.literal(clause, 2) === literal ? 1 : 2);
      this.ternaries.push(smaller(one, other));
      this.ternaries.push(larger(one, other));
      this.ternaries.push(clause);
    }
  }

  /** (output ∨ a ∨ b) and (¬output ∨ a ∨ ¬b) say that the output is ¬b while ¬a holds. @inline */
  private match(first: i32, second: i32): void {
    const ternaries = this.ternaries;
    const low = ternaries.get(first) ^ ternaries.get(second);
    const high = ternaries.get(first + 1) ^ ternaries.get(second + 1);
    if (low + high !== 1) return;
    this.branches.push(negate(ternaries.get(first + low)));
    this.branches.push(negate(ternaries.get(first + high)));
    this.branches.push(ternaries.get(first + 2));
    this.branches.push(ternaries.get(second + 2));
  }
}
