import { EntryHeap } from './entry-heap';
import { IndexedHeap } from './indexed-heap';

/** Reads a heap in order without changing it. The first k items take O(k log k), however large the heap is. */
export class SortedIterator {
  /** The items not yet given whose parents have been. */
  private readonly frontier: EntryHeap = new EntryHeap();
  private heap: IndexedHeap = new IndexedHeap(2);

  /** The heap and its scores must stay as they are until the last `next`. */
  start(heap: IndexedHeap): void {
    this.heap = heap;
    this.frontier.clear();
    this.reach(0, 1);
  }

  hasNext(): boolean {
    return this.frontier.size > 0;
  }

  next(): i32 {
    const item = this.frontier.topItem();
    this.frontier.pop();
    this.reach(this.heap.positionOf(item) * this.heap.arity + 1, this.heap.arity);
    return item;
  }

  private reach(first: i32, count: i32): void {
    const heap = this.heap;
    for (let position = first; position < first + count && position < heap.size; position++) {
      const item = heap.itemAt(position);
      this.frontier.push(item, heap.scores[item]);
    }
  }
}
