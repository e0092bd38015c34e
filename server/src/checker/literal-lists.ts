import { copyInts, newInts, resizeInts, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';

const FIRST_CAPACITY: i32 = 4;

/** A list of pairs for each literal, all in one pool. A list that is full moves to the end of the pool. */
export class LiteralLists {
  /** Replaced when it grows, so do not hold it across a `push`. */
  pool: IntArray = newInts(0);
  /** For literal l, where its list starts and ends in the pool: at 2l and 2l + 1. */
  bounds: IntArray = newInts(0);
  private limits: IntArray = newInts(0);
  private readonly storage: IntList = new IntList();

  grow(variables: i32): void {
    this.bounds = resizeInts(this.bounds, 4 * variables);
    this.limits = resizeInts(this.limits, 2 * variables);
  }

  /**
   * Announces one `push`. Allowed only before `layOut`.
   * @inline
   */
  expect(literal: i32): void {
    this.limits[literal] = this.limits[literal] + 2;
  }

  /** Gives each list, all still empty, room for what was announced. */
  layOut(): void {
    let start: i32 = 0;
    for (let literal = 0; literal < this.limits.length; literal++) {
      this.bounds[2 * literal] = start;
      this.bounds[2 * literal + 1] = start;
      start += this.limits[literal];
      this.limits[literal] = start;
    }
    // Room that is never written costs nothing, and spares the first lists that move a copy of the pool.
    this.storage.reserve(start + (start >> 1));
    this.storage.size = start;
    this.pool = this.storage.items;
  }

  /** @inline */
  push(literal: i32, first: i32, second: i32): void {
    const bounds = this.bounds;
    if (bounds[2 * literal + 1] === this.limits[literal]) this.relocate(literal);
    const end = bounds[2 * literal + 1];
    const pool = this.pool;
    pool[end] = first;
    pool[end + 1] = second;
    bounds[2 * literal + 1] = end + 2;
  }

  /** For assertions: whether a pair in the literal's list ends in `second`. */
  has(literal: i32, second: i32): boolean {
    for (let at = this.bounds[2 * literal]; at < this.bounds[2 * literal + 1]; at += 2) {
      if (this.pool[at + 1] === second) return true;
    }
    return false;
  }

  private relocate(literal: i32): void {
    const from = this.bounds[2 * literal];
    const length = this.bounds[2 * literal + 1] - from;
    const to = this.storage.size;
    const limit = to + (length === 0 ? FIRST_CAPACITY : 2 * length);
    this.storage.reserve(limit);
    this.storage.size = limit;
    this.pool = this.storage.items;
    copyInts(this.pool, from, this.pool, to, length);
    this.bounds[2 * literal] = to;
    this.bounds[2 * literal + 1] = to + length;
    this.limits[literal] = limit;
  }
}
