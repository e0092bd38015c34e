import { CHECKED, invariant, newInts, release, reserveInts, type IntArray } from './arrays';

/** A growing list of integers. `items` is replaced when it grows, so do not hold it across a `push`. */
export class IntList {
  items: IntArray = newInts(4);
  size: i32 = 0;
  private capacity: i32 = 4;

  /** @inline */
  push(item: i32): void {
    if (this.size === this.capacity) this.reserve(this.size + 1);
    this.items[this.size++] = item;
  }

  /** @inline */
  pop(): i32 {
    if (CHECKED) invariant(this.size > 0, 'an empty list is not popped');
    return this.items[--this.size];
  }

  /** @inline */
  get(index: i32): i32 {
    if (CHECKED) invariant(index >= 0 && index < this.size, 'an index lies within its list');
    return this.items[index];
  }

  /** @inline */
  set(index: i32, item: i32): void {
    if (CHECKED) invariant(index >= 0 && index < this.size, 'an index lies within its list');
    this.items[index] = item;
  }

  /** @inline */
  clear(): void {
    this.size = 0;
  }

  reserve(needed: i32): void {
    if (needed <= this.capacity) return;
    const grown = this.capacity + (this.capacity >> (this.capacity < 1 << 24 ? 0 : 2));
    this.capacity = needed > grown ? needed : grown;
    this.items = reserveInts(this.items, this.size, this.capacity);
  }

  /** Empties the list and gives its memory back. */
  discard(): void {
    release(this.items);
    this.items = newInts(4);
    this.capacity = 4;
    this.size = 0;
  }
}
