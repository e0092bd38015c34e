/** What all inprocessing techniques share: their life cycle, and their allowance of work. */
import { Counter, type Statistics } from '../state/statistics';

/** Work done between stretches of search. It starts at the root, with everything propagated and watched. */
export abstract class Technique {
  abstract start(): void;
  /** Does a little, and charges its ticks. Returns whether there is more to do. */
  abstract step(): boolean;
  /** May come after any step, and must leave a state that the search can go on from. */
  abstract finish(): void;

  clock(): Counter {
    return Counter.SimplifySeconds;
  }
}

/** The ticks that a technique may spend: a share of what the search has spent since its last turn. */
export class Allowance {
  private searchTicksBefore: f64 = 0;
  private limit: f64 = 0;

  constructor(private readonly statistics: Statistics) {}

  /** The search counts as at least `floor` ticks, so that early turns get something done. */
  renew(effort: f64, floor: f64): f64 {
    const searched = this.statistics.searchTicks() - this.searchTicksBefore;
    const ticks = effort * Math.max(searched, floor);
    this.searchTicksBefore += searched;
    this.limit = this.statistics.ticks() + ticks;
    return ticks;
  }

  extend(ticks: f64): void {
    this.limit += ticks;
  }

  left(): f64 {
    return this.limit - this.statistics.ticks();
  }

  remains(): boolean {
    return this.left() > 0;
  }
}

/** Each turn in which a technique achieves nothing doubles the number of rounds that it sits out. */
export class Backoff {
  private delay: i32 = 0;
  private skipped: i32 = 0;

  /** Ask once a round. */
  isOver(): boolean {
    return this.skipped++ >= this.delay;
  }

  note(hasPaid: boolean): void {
    this.delay = hasPaid ? 0 : 2 * this.delay + 1;
    this.skipped = 0;
  }
}
