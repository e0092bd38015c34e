import { copyInts, newInts, release, type FloatArray, type IntArray } from '../../portable/arrays';
import { ActivityQueue } from './activity-queue';
import { NO_SCORES, precedes } from './order';

/** A predicate as an object, since the portable subset has no closures. */
export abstract class ItemFilter {
  abstract keeps(item: i32): boolean;
}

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
    this.siftUp(item, this.size++);
  }

  raise(item: i32): void {
    this.siftUp(item, this.positionOf(item));
  }

  /** The score of an item in the heap has fallen. */
  lower(item: i32): void {
    this.siftDown(item, this.positionOf(item));
  }

  peek(_increment: f64 = 0): i32 {
    return this.items[0];
  }

  pop(): void {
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

  retain(filter: ItemFilter): void {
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

  discard(): void {
    this.releaseMemory();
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
