import { copyInts, newInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';

const INSERTION_LIMIT: i32 = 40;
const BUCKETS: i32 = 256;

/** A stable sort by non-negative keys, lowest first: `add` each item, then `sortInto` a list. */
export class Sorter {
  /** Key and item, by turns. */
  private pairs: IntList = new IntList();
  private spare: IntList = new IntList();
  private readonly starts: IntArray = newInts(BUCKETS);
  private readonly zeros: IntArray = newInts(BUCKETS);

  /** @inline */
  add(item: i32, key: i32): void {
    this.pairs.push(key);
    this.pairs.push(item);
  }

  sortInto(list: IntList): void {
    const size = this.pairs.size;
    if (size <= 2 * INSERTION_LIMIT) this.sortByInsertion(size);
    else this.sortByRadix(size);
    list.clear();
    list.reserve(size >> 1);
    const pairs = this.pairs.items;
    const items = list.items;
    for (let index = 0; index < size; index += 2) items[index >> 1] = pairs[index + 1];
    list.size = size >> 1;
    this.pairs.clear();
  }

  private sortByInsertion(size: i32): void {
    const pairs = this.pairs.items;
    for (let next = 2; next < size; next += 2) {
      const key = pairs[next];
      const item = pairs[next + 1];
      let place = next;
      for (; place > 0 && pairs[place - 2] > key; place -= 2) {
        pairs[place] = pairs[place - 2];
        pairs[place + 1] = pairs[place - 1];
      }
      pairs[place] = key;
      pairs[place + 1] = item;
    }
  }

  private sortByRadix(size: i32): void {
    const pairs = this.pairs.items;
    let varyingBits = 0;
    for (let index = 2; index < size; index += 2) varyingBits |= pairs[index] ^ pairs[0];
    this.spare.clear();
    this.spare.reserve(size);
    for (let shift = 0; shift < 32; shift += 8) {
      if (((varyingBits >> shift) & 255) !== 0) this.distribute(size, shift);
    }
  }

  private distribute(size: i32, shift: i32): void {
    const source = this.pairs;
    const from = source.items;
    const to = this.spare.items;
    const starts = this.starts;
    copyInts(this.zeros, 0, starts, 0, BUCKETS);
    for (let index = 0; index < size; index += 2) starts[(from[index] >> shift) & 255] += 2;
    for (let bucket = 0, total = 0; bucket < BUCKETS; bucket++) {
      const count = starts[bucket];
      starts[bucket] = total;
      total += count;
    }
    for (let index = 0; index < size; index += 2) {
      const key = from[index];
      const place = starts[(key >> shift) & 255];
      starts[(key >> shift) & 255] = place + 2;
      to[place] = key;
      to[place + 1] = from[index + 1];
    }
    this.pairs = this.spare;
    this.spare = source;
  }
}
