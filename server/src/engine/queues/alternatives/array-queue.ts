import { newInts, release, resizeInts, type FloatArray, type IntArray } from '../../../portable/arrays';
import { ActivityQueue, NO_SCORES, precedes } from '../activity-queue';

/** A queue whose items stand in one array, each knowing its position. */
export abstract class ArrayQueue extends ActivityQueue {
  protected size: i32 = 0;
  protected scores: FloatArray = NO_SCORES;
  protected items: IntArray = newInts(0);
  /** One more than each item's position; 0 for an item that is absent. */
  protected places: IntArray = newInts(0);

  attach(scores: FloatArray): void {
    this.scores = scores;
    this.items = resizeInts(this.items, scores.length);
    this.places = resizeInts(this.places, scores.length);
  }

  isEmpty(): boolean {
    return this.size === 0;
  }

  contains(item: i32): boolean {
    return this.places[item] !== 0;
  }

  discard(): void {
    release(this.items);
    release(this.places);
  }

  /** @inline */
  protected put(item: i32, position: i32): void {
    this.items[position] = item;
    this.places[item] = position + 1;
  }

  /** @inline */
  protected isBefore(item: i32, other: i32): boolean {
    return precedes(item, this.scores[item], other, this.scores[other]);
  }
}
