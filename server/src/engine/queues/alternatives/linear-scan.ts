import { ArrayQueue } from './array-queue';

/** A score over this many bumps is taken without looking further. */
const GOOD_ENOUGH_BUMPS: f64 = 5;

/** Keeps no order at all, so a bump is free and a decision reads the whole list. */
export class LinearScan extends ArrayQueue {
  private chosen: i32 = 0;

  insert(item: i32): void {
    this.put(item, this.size++);
  }

  raise(_item: i32): void {}

  peek(increment: f64): i32 {
    const goodEnough = GOOD_ENOUGH_BUMPS * increment;
    let best = this.items[this.size - 1];
    // From the end, where the items of the latest conflicts have just come back.
    for (let position = this.size - 2; position >= 0 && this.scores[best] <= goodEnough; position--) {
      if (this.isBefore(this.items[position], best)) best = this.items[position];
    }
    this.chosen = best;
    return best;
  }

  pop(): void {
    this.put(this.items[--this.size], this.places[this.chosen] - 1);
    this.places[this.chosen] = 0;
  }

  rebuild(): void {}
}
