import { copyInts, newInts, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';

/** One growing list of integers for each key, all in one pool. A push may replace `pool.items`. */
export class Lists {
  readonly pool: IntList = new IntList();
  readonly starts: IntArray;
  readonly sizes: IntArray;
  private readonly capacities: IntArray;

  constructor(keyCount: i32) {
    this.starts = newInts(keyCount);
    this.sizes = newInts(keyCount);
    this.capacities = newInts(keyCount);
  }

  /** @inline */
  push(key: i32, item: i32): void {
    const size = this.sizes[key];
    if (size === this.capacities[key]) this.grow(key);
    this.pool.items[this.starts[key] + size] = item;
    this.sizes[key] = size + 1;
  }

  clear(): void {
    for (let key = 0; key < this.sizes.length; key++) this.sizes[key] = 0;
  }

  private grow(key: i32): void {
    const pool = this.pool;
    const capacity = this.capacities[key] === 0 ? 4 : 2 * this.capacities[key];
    pool.reserve(pool.size + capacity);
    copyInts(pool.items, this.starts[key], pool.items, pool.size, this.sizes[key]);
    this.starts[key] = pool.size;
    this.capacities[key] = capacity;
    pool.size += capacity;
  }
}
