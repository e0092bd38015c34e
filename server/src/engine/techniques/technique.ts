import { Counter } from '../state/statistics';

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
