/**
 * Subsumption and self-subsuming resolution: removes a clause that contains another, and shortens one that
 * contains another but for one sign. Resolvents are often redundant in this way, and clearing them lets BVE
 * go on.
 *
 * Eén and Biere, "Effective Preprocessing in SAT through Variable and Clause Elimination" (SAT 2005).
 */
import { FIRST_CLAUSE, Flag, LITERALS } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { Trait } from '../../state/variables';
import { negate, NO_LITERAL, variableOf } from '../../support/literals';
import type { Occurrences } from '../occurrences';

const MAX_OCCURRENCES: i32 = 1000;
const MAX_SIZE: i32 = 1000;
const SUBSUMED: i32 = -1;

export class Subsumption {
  /** The next of the older clauses to try, up to `end`. */
  private cursor: i32 = FIRST_CLAUSE;
  private end: i32 = FIRST_CLAUSE;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {}

  start(): void {
    this.cursor = FIRST_CLAUSE;
    this.end = this.state.arena.end;
  }

  hasOldClauses(): boolean {
    return this.cursor < this.end;
  }

  tryOldClause(): void {
    const state = this.state;
    const clause = this.cursor;
    this.cursor = state.arena.next(clause);
    if (state.arena.isIrredundant(clause) && this.isUncompared(clause)) this.tryClause(clause);
    if (this.hasOldClauses()) return;
    for (let variable = 1; variable <= state.variables.count; variable++)
      state.variables.give(variable, Trait.Compared);
  }

  tryClause(clause: i32): void {
    const arena = this.state.arena;
    if (arena.has(clause, Flag.Garbage) || arena.size(clause) > MAX_SIZE) return;
    const rarest = this.rarestLiteral(clause);
    if (this.frequency(rarest) > MAX_OCCURRENCES) return;
    const signature = this.occurrences.signatureOf(clause);
    this.mark(clause, 1);
    this.compareWithList(clause, signature, rarest);
    this.compareWithList(clause, signature, negate(rarest));
    this.mark(clause, 0);
    this.occurrences.propagate();
  }

  /** A clause can subsume something new only if each of its variables has gained a clause since the last turn. */
  private isUncompared(clause: i32): boolean {
    const arena = this.state.arena;
    for (let index = 0; index < arena.size(clause); index++) {
      if (this.state.variables.has(variableOf(arena.literal(clause, index)), Trait.Compared)) return false;
    }
    return true;
  }

  private rarestLiteral(clause: i32): i32 {
    const arena = this.state.arena;
    let rarest = arena.literal(clause, 0);
    for (let index = 1; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      if (this.frequency(literal) < this.frequency(rarest)) rarest = literal;
    }
    return rarest;
  }

  /** @inline */
  private frequency(literal: i32): i32 {
    return this.occurrences.counts[literal] + this.occurrences.counts[negate(literal)];
  }

  private mark(clause: i32, mark: i32): void {
    const arena = this.state.arena;
    for (let index = 0; index < arena.size(clause); index++) {
      this.state.marks[arena.literal(clause, index)] = mark;
      this.state.marks[negate(arena.literal(clause, index))] = -mark;
    }
  }

  /** Backwards, since a strengthened clause may leave this very list. */
  private compareWithList(clause: i32, signature: i32, literal: i32): void {
    const state = this.state;
    const lists = this.occurrences.lists;
    const pool = lists.pool;
    state.statistics.tick(1 + (lists.size(literal) >> 3));
    for (let place = lists.end(literal) - 2, start = lists.start(literal); place >= start; place -= 2) {
      const other = pool[place + 1];
      if ((signature & ~pool[place]) !== 0 || other === clause) continue;
      const outcome = this.compare(other, state.arena.size(clause));
      if (outcome === SUBSUMED) {
        this.occurrences.remove(other);
        state.statistics.count(Counter.SubsumedClauses);
      } else if (outcome !== NO_LITERAL) {
        lists.remove(outcome, other);
        this.occurrences.strengthen(other, outcome);
        state.statistics.count(Counter.StrengthenedClauses);
      }
    }
  }

  /** Returns SUBSUMED, the literal that the marked clause resolves away, or NO_LITERAL. */
  private compare(other: i32, markedSize: i32): i32 {
    const arena = this.state.arena;
    const marks = this.state.marks;
    this.state.statistics.tick(1 + (arena.size(other) >> 4));
    if (arena.has(other, Flag.Garbage) || arena.size(other) < markedSize) return NO_LITERAL;
    let outcome = SUBSUMED;
    let found = 0;
    for (let place = other + LITERALS, end = arena.endOf(other); place < end; place++) {
      const mark = marks[arena.words[place]];
      if (mark === 0) continue;
      found++;
      if (mark > 0) continue;
      if (outcome !== SUBSUMED) return NO_LITERAL;
      outcome = arena.words[place];
    }
    return found === markedSize ? outcome : NO_LITERAL;
  }
}
