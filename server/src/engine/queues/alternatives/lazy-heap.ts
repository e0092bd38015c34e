import { newBytes, release, resizeBytes, type ByteArray, type FloatArray } from '../../../portable/arrays';
import { ActivityQueue, NO_SCORES } from '../activity-queue';
import { EntryHeap } from '../entry-heap';

/** Never moves an entry: a raised item gets a new one, and the stale ones are skipped when they come up. */
export class LazyHeap extends ActivityQueue {
  private readonly entries: EntryHeap = new EntryHeap();
  private scores: FloatArray = NO_SCORES;
  private members: ByteArray = newBytes(0);
  private size: i32 = 0;

  attach(scores: FloatArray): void {
    this.scores = scores;
    this.members = resizeBytes(this.members, scores.length);
  }

  isEmpty(): boolean {
    return this.size === 0;
  }

  contains(item: i32): boolean {
    return this.members[item] !== 0;
  }

  insert(item: i32): void {
    this.members[item] = 1;
    this.size++;
    this.raise(item);
  }

  raise(item: i32): void {
    // Stale entries may never come up, so they are swept out once they are the majority.
    if (this.entries.size >= 2 * this.members.length) this.rebuild();
    else this.entries.push(item, this.scores[item]);
  }

  peek(_increment: f64): i32 {
    const entries = this.entries;
    while (!this.contains(entries.topItem()) || entries.topScore() !== this.scores[entries.topItem()])
      entries.pop();
    return entries.topItem();
  }

  pop(): void {
    this.members[this.entries.topItem()] = 0;
    this.entries.pop();
    this.size--;
  }

  rebuild(): void {
    this.entries.clear();
    for (let item = 0; item < this.members.length; item++) {
      if (this.contains(item)) this.entries.push(item, this.scores[item]);
    }
  }

  discard(): void {
    this.entries.discard();
    release(this.members);
  }
}
