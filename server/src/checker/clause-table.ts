import { newInts, release, type ByteArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { ABSENT, Clauses, HEADER, NEXT_IN_BUCKET, NO_CLAUSE, SIZE, STATE } from './clauses';
import { Trail } from './trail';

/** The same for every order of the literals. */
function hashOf(literals: IntArray, from: i32, size: i32): i32 {
  let hash: i32 = 0;
  for (let at = from; at < from + size; at++) {
    const mixed = Math.imul(literals[at], 0x2c1b3c6d) as i32;
    hash = (hash + (Math.imul(mixed ^ (mixed >> 15), 0x297a2d39) as i32)) | 0;
  }
  return hash ^ (hash >> 16);
}

/** Finds the clause that a deletion means, from its literals alone. */
export class ClauseTable {
  private buckets: IntArray = newInts(16);
  private count: i32 = 0;

  constructor(private readonly clauses: Clauses) {}

  /** Makes room for `count` clauses. */
  reserve(count: i32): void {
    let length = this.buckets.length;
    if (count <= length) return;
    while (length < count) length *= 2;
    release(this.buckets);
    this.buckets = newInts(length);
    const clauses = this.clauses;
    for (let clause = HEADER; clause < clauses.end; clause = clauses.after(clause)) {
      if (clauses.arena[clause + STATE] !== ABSENT) this.link(clause);
    }
  }

  insert(clause: i32): void {
    this.link(clause);
    this.reserve(++this.count);
  }

  /** Removes and returns the newest clause with these literals, all `marked`, that is not a reason. */
  take(literals: IntList, marked: ByteArray, trail: Trail): i32 {
    const arena = this.clauses.arena;
    const bucket = hashOf(literals.items, 0, literals.size) & (this.buckets.length - 1);
    let previous = NO_CLAUSE;
    for (let clause = this.buckets[bucket]; clause !== NO_CLAUSE; clause = arena[clause + NEXT_IN_BUCKET]) {
      if (this.matches(clause, literals.size, marked) && !trail.isForcedBy(arena[clause], clause)) {
        if (previous === NO_CLAUSE) this.buckets[bucket] = arena[clause + NEXT_IN_BUCKET];
        else arena[previous + NEXT_IN_BUCKET] = arena[clause + NEXT_IN_BUCKET];
        this.count--;
        return clause;
      }
      previous = clause;
    }
    return NO_CLAUSE;
  }

  private matches(clause: i32, size: i32, marked: ByteArray): boolean {
    const arena = this.clauses.arena;
    if (arena[clause + SIZE] !== size) return false;
    for (let at = clause; at < clause + size; at++) if (marked[arena[at]] === 0) return false;
    return true;
  }

  private link(clause: i32): void {
    const arena = this.clauses.arena;
    const bucket = hashOf(arena, clause, arena[clause + SIZE]) & (this.buckets.length - 1);
    arena[clause + NEXT_IN_BUCKET] = this.buckets[bucket];
    this.buckets[bucket] = clause;
  }
}
