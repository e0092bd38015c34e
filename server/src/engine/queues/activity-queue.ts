import type { FloatArray } from '../../portable/arrays';

/**
 * Orders items (small non-negative integers) by the scores in an array that its owner holds and changes.
 * The highest score comes first, and among equal scores the lowest item.
 */
export abstract class ActivityQueue {
  /** Makes room for the items below `scores.length`. The array replaces the one given before. */
  abstract attach(scores: FloatArray): void;
  abstract isEmpty(): boolean;
  abstract contains(item: i32): boolean;
  /** The item must not be in the queue. */
  abstract insert(item: i32): void;
  /** The score of an item in the queue has grown. */
  abstract raise(item: i32): void;
  /** `increment` is the current bump, which lets a scan stop early. */
  abstract peek(increment: f64): i32;
  /** Removes the item that `peek` has just given. */
  abstract pop(): void;
  /** Any of the scores may have changed. */
  abstract rebuild(): void;
  /** Gives the memory back. The queue is not used again. */
  abstract discard(): void;
}
