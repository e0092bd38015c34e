import { newFloats, resizeFloats, type FloatArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { ItemFilter } from './activity-queue';
import { IndexedHeap, SortedIterator } from './indexed-heap';

const ARITY: i32 = 4;

/** Gives both the item with the lowest key (the best) and the one with the highest (the worst). */
export class DoubleEndedQueue {
  size: i32 = 0;
  /** Each entry has a slot, and two heaps order the slots from either end. */
  private readonly itemBySlot: IntList = new IntList();
  private readonly freeSlots: IntList = new IntList();
  private keys: FloatArray = newFloats(0);
  private negatedKeys: FloatArray = newFloats(0);
  private readonly highest: IndexedHeap = new IndexedHeap(ARITY);
  private readonly lowest: IndexedHeap = new IndexedHeap(ARITY);
  private readonly iterator: SortedIterator = new SortedIterator();

  push(item: i32, key: f64): void {
    const slot = this.freeSlots.size > 0 ? this.freeSlots.pop() : this.newSlot();
    this.itemBySlot.set(slot, item);
    this.keys[slot] = key;
    this.negatedKeys[slot] = -key;
    this.highest.insert(slot);
    this.lowest.insert(slot);
    this.size++;
  }

  /** Appends the best `count` items that the filter keeps, in order, and leaves the queue as it is. */
  listBest(count: i32, filter: ItemFilter, into: IntList): void {
    const iterator = this.iterator;
    iterator.start(this.lowest);
    for (const end = into.size + count; into.size < end && iterator.hasNext();) {
      const item = this.itemBySlot.get(iterator.next());
      if (filter.keeps(item)) into.push(item);
    }
  }

  popWorst(): i32 {
    const slot = this.highest.peek();
    this.highest.pop();
    this.lowest.remove(slot);
    this.freeSlots.push(slot);
    this.size--;
    return this.itemBySlot.get(slot);
  }

  clear(): void {
    this.highest.clear();
    this.lowest.clear();
    this.itemBySlot.clear();
    this.freeSlots.clear();
    this.size = 0;
  }

  private newSlot(): i32 {
    const slot = this.itemBySlot.size;
    this.itemBySlot.push(0);
    if (slot === this.keys.length) {
      this.keys = resizeFloats(this.keys, 2 * slot + 4);
      this.negatedKeys = resizeFloats(this.negatedKeys, 2 * slot + 4);
      this.highest.attach(this.keys);
      this.lowest.attach(this.negatedKeys);
    }
    return slot;
  }
}
