import { newFloats, type FloatArray } from '../../portable/arrays';

/** What a queue holds until its owner attaches scores. */
export const NO_SCORES: FloatArray = newFloats(0);

/** The one order of all queues: the higher score first, then the lower item. @inline */
export function precedes(item: i32, score: f64, other: i32, otherScore: f64): boolean {
  return score > otherScore || (score === otherScore && item < other);
}

/** A predicate as an object, since the portable subset has no closures. */
export abstract class ItemFilter {
  abstract keeps(item: i32): boolean;
}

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

  /** Drops the items that the filter rejects, if the queue can do that faster than by popping them later. */
  retain(_filter: ItemFilter): void {}

  /** Asserts the queue's own invariants. */
  checkOrder(): void {}
}
