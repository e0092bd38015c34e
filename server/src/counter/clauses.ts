import { IntList } from '../portable/int-list';
import { Lists } from './lists';

/** A clause is its place in the arena. These fields come first, and its first two literals are watched. */
export const SIZE: i32 = 0;
/** The glue (LBD) of a learnt clause, or 0 for one of the formula. */
export const GLUE: i32 = 1;
/** How many more reductions a learnt clause survives unused. */
export const LIVES: i32 = 2;
export const LITERALS: i32 = 3;

/** In place of the lives: propagation passes over the clause, and the next compaction drops it. */
export const REMOVED: i32 = -1;
/** Place 0 is unused, so that 0 can mean "no clause". */
export const FIRST_CLAUSE: i32 = 1;

export class Clauses {
  readonly arena: IntList = new IntList();
  /** For each literal, pairs of a clause that watches it and a literal that may satisfy that clause. */
  readonly watches: Lists;
  /** For each literal, the other literal of each binary clause of the formula. These are not in the arena. */
  readonly binaries: Lists;

  constructor(variableCount: i32) {
    this.watches = new Lists(2 * variableCount + 2);
    this.binaries = new Lists(2 * variableCount + 2);
    this.arena.push(0);
  }

  addBinary(first: i32, second: i32): void {
    this.binaries.push(first, second);
    this.binaries.push(second, first);
  }

  add(literals: IntList, glue: i32): i32 {
    const clause = this.arena.size;
    this.arena.push(literals.size);
    this.arena.push(glue);
    this.arena.push(1);
    for (let index = 0; index < literals.size; index++) this.arena.push(literals.get(index));
    this.watch(clause);
    return clause;
  }

  /** @inline */
  after(clause: i32): i32 {
    return clause + LITERALS + this.arena.items[clause + SIZE];
  }

  watch(clause: i32): void {
    const first = this.arena.get(clause + LITERALS);
    const second = this.arena.get(clause + LITERALS + 1);
    this.addWatch(first, clause, second);
    this.addWatch(second, clause, first);
  }

  addWatch(literal: i32, clause: i32, blocker: i32): void {
    this.watches.push(literal, clause);
    this.watches.push(literal, blocker);
  }
}
