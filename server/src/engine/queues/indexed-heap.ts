import {
  CHECKED,
  copyInts,
  invariant,
  newInts,
  release,
  type FloatArray,
  type IntArray,
} from '../../portable/arrays';
import { ActivityQueue, NO_SCORES, precedes, type ItemFilter } from './activity-queue';
import { EntryHeap } from './entry-heap';

const NO_INTS: IntArray = newInts(0);

/** A d-ary heap that knows where each item is. */
export class IndexedHeap extends ActivityQueue {
  readonly arity: i32;
  size: i32 = 0;
  scores: FloatArray = NO_SCORES;
  private items: IntArray = NO_INTS;
  /** One more than each item's position, so that zeroed memory is an empty heap. */
  private places: IntArray = NO_INTS;
  private ownsMemory: boolean = false;
  /** The logarithm of the arity if that is whole, else 0. It saves a division at each level. */
  private shift: i32 = 0;

  constructor(arity: i32) {
    super();
    this.arity = arity;
    for (let shift = 1; 1 << shift <= arity; shift++) if (1 << shift === arity) this.shift = shift;
  }

  attach(scores: FloatArray): void {
    this.scores = scores;
    if (scores.length <= this.places.length) return;
    this.moveInto(scores, newInts(scores.length), newInts(scores.length));
    this.ownsMemory = true;
  }

  /** Like `attach`, but in two zeroed arrays of the owner's, each as long as `scores`. The owner releases them. */
  moveInto(scores: FloatArray, items: IntArray, places: IntArray): void {
    copyInts(this.items, 0, items, 0, this.size);
    copyInts(this.places, 0, places, 0, this.places.length);
    this.releaseMemory();
    this.scores = scores;
    this.items = items;
    this.places = places;
  }

  /** @inline */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** @inline */
  contains(item: i32): boolean {
    return this.places[item] !== 0;
  }

  /** -1 for an item that is not in the heap. @inline */
  positionOf(item: i32): i32 {
    return this.places[item] - 1;
  }

  /** The top is at 0, and the children of `position` start at `position * arity + 1`. @inline */
  itemAt(position: i32): i32 {
    return this.items[position];
  }

  insert(item: i32): void {
    if (CHECKED) invariant(!this.contains(item), 'heap: an item is inserted once');
    this.siftUp(item, this.size++);
  }

  raise(item: i32): void {
    if (CHECKED) invariant(this.contains(item), 'heap: only a member is raised');
    this.siftUp(item, this.positionOf(item));
  }

  /** The score of an item in the heap has fallen. */
  lower(item: i32): void {
    if (CHECKED) invariant(this.contains(item), 'heap: only a member is lowered');
    this.siftDown(item, this.positionOf(item));
  }

  peek(_increment: f64 = 0): i32 {
    return this.items[0];
  }

  pop(): void {
    if (CHECKED) invariant(this.size > 0, 'heap: an empty heap is not popped');
    this.places[this.items[0]] = 0;
    if (--this.size > 0) this.siftDown(this.items[this.size], 0);
  }

  remove(item: i32): void {
    const position = this.positionOf(item);
    const last = this.items[--this.size];
    this.places[item] = 0;
    if (last === item) return;
    this.siftUp(last, position);
    this.lower(last);
  }

  override retain(filter: ItemFilter): void {
    const count = this.size;
    this.size = 0;
    for (let position = 0; position < count; position++) {
      const item = this.items[position];
      if (filter.keeps(item)) this.append(item);
      else this.places[item] = 0;
    }
    this.rebuild();
  }

  /** Adds an item out of order. Any number of these and then one `rebuild` take linear time. */
  append(item: i32): void {
    this.items[this.size++] = item;
    this.places[item] = this.size;
  }

  rebuild(): void {
    if (this.size < 2) return;
    for (let position = this.parentOf(this.size - 1); position >= 0; position--) {
      this.siftDown(this.items[position], position);
    }
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = 0;
  }

  /** Empties the heap and lets go of its memory. It can be attached or moved again afterwards. */
  discard(): void {
    this.releaseMemory();
    this.size = 0;
    this.scores = NO_SCORES;
    this.items = NO_INTS;
    this.places = NO_INTS;
  }

  override checkOrder(): void {
    if (!CHECKED) return;
    for (let position = 0; position < this.size; position++) {
      const item = this.items[position];
      const parent = position === 0 ? item : this.items[this.parentOf(position)];
      invariant(this.positionOf(item) === position, 'heap: each item knows its position');
      invariant(
        !precedes(item, this.scores[item], parent, this.scores[parent]),
        'heap: no item outranks its parent',
      );
    }
  }

  private releaseMemory(): void {
    if (!this.ownsMemory) return;
    release(this.items);
    release(this.places);
    this.ownsMemory = false;
  }

  /** @inline */
  private parentOf(position: i32): i32 {
    return this.shift > 0 ? (position - 1) >> this.shift : ((position - 1) / this.arity) | 0;
  }

  private siftUp(item: i32, position: i32): void {
    const scores = this.scores;
    const items = this.items;
    const places = this.places;
    const score = scores[item];
    while (position > 0) {
      const above = this.parentOf(position);
      const parent = items[above];
      if (!precedes(item, score, parent, scores[parent])) break;
      items[position] = parent;
      places[parent] = position + 1;
      position = above;
    }
    items[position] = item;
    places[item] = position + 1;
  }

  private siftDown(item: i32, position: i32): void {
    const scores = this.scores;
    const items = this.items;
    const places = this.places;
    const size = this.size;
    const arity = this.arity;
    const score = scores[item];
    const lastParent = size < 2 ? -1 : this.parentOf(size - 1);
    while (position <= lastParent) {
      let below = position * arity + 1;
      const end = below + arity < size ? below + arity : size;
      let child = items[below];
      let childScore = scores[child];
      for (let next = below + 1; next < end; next++) {
        const sibling = items[next];
        const siblingScore = scores[sibling];
        if (!precedes(sibling, siblingScore, child, childScore)) continue;
        below = next;
        child = sibling;
        childScore = siblingScore;
      }
      if (!precedes(child, childScore, item, score)) break;
      items[position] = child;
      places[child] = position + 1;
      position = below;
    }
    items[position] = item;
    places[item] = position + 1;
  }
}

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
