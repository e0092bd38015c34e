import type { IntList } from '../../portable/int-list';
import { EntryHeap } from './entry-heap';
import { precedes } from './order';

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
