import {
  newFloats,
  newInts,
  release,
  resizeFloats,
  resizeInts,
  type FloatArray,
  type IntArray,
} from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { precedes } from './activity-queue';

/** A binary heap of items that carry their own scores. An item may be in it many times. */
export class EntryHeap {
  size: i32 = 0;
  private items: IntArray = newInts(4);
  private scores: FloatArray = newFloats(4);

  topItem(): i32 {
    return this.items[0];
  }

  topScore(): f64 {
    return this.scores[0];
  }

  push(item: i32, score: f64): void {
    if (this.size === this.items.length) {
      this.items = resizeInts(this.items, 2 * this.size);
      this.scores = resizeFloats(this.scores, 2 * this.size);
    }
    let position = this.size++;
    while (position > 0) {
      const parent = (position - 1) >> 1;
      if (!precedes(item, score, this.items[parent], this.scores[parent])) break;
      this.put(position, this.items[parent], this.scores[parent]);
      position = parent;
    }
    this.put(position, item, score);
  }

  pop(): void {
    const items = this.items;
    const scores = this.scores;
    const size = --this.size;
    let position = 0;
    for (let child = 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && precedes(items[child + 1], scores[child + 1], items[child], scores[child]))
        child++;
      if (!precedes(items[child], scores[child], items[size], scores[size])) break;
      this.put(position, items[child], scores[child]);
      position = child;
    }
    this.put(position, items[size], scores[size]);
  }

  clear(): void {
    this.size = 0;
  }

  discard(): void {
    release(this.items);
    release(this.scores);
  }

  /** @inline */
  private put(position: i32, item: i32, score: f64): void {
    this.items[position] = item;
    this.scores[position] = score;
  }
}

/** Keeps the best few of the items that it is offered: the highest scores, then the lowest items. */
export class TopSet {
  /** Items and scores are negated, so that the worst one is on top. */
  private readonly kept: EntryHeap = new EntryHeap();
  private limit: i32 = 0;

  reset(limit: i32): void {
    this.limit = limit;
    this.kept.clear();
  }

  offer(item: i32, score: f64): void {
    const kept = this.kept;
    if (kept.size === this.limit) {
      if (kept.size === 0 || !precedes(item, score, -kept.topItem(), -kept.topScore())) return;
      kept.pop();
    }
    kept.push(-item, -score);
  }

  /** Appends the items to the list, best first, and leaves the set empty. */
  drainInto(list: IntList): void {
    const start = list.size;
    list.reserve(start + this.kept.size);
    list.size += this.kept.size;
    for (let index = list.size - 1; index >= start; index--) {
      list.set(index, -this.kept.topItem());
      this.kept.pop();
    }
  }
}
