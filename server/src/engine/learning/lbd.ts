/**
 * LBD (literal block distance), also called glue: the number of decision levels in a clause. Clauses of low
 * glue are the most likely to be of use again, so it steers forgetting and restarts.
 *
 * Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers" (IJCAI 2009).
 */
import { newInts, resizeInts, type IntArray } from '../../portable/arrays';
import type { State } from '../state/state';
import { larger } from '../support/arithmetic';

// The tiers of Oh (2015). A clause of the first tier is kept for long, and one of the second while it is in
// use. Papers give 2 and 6, since they do not count the level of the conflict, which we do.
export const FIRST_TIER: i32 = 3;
export const SECOND_TIER: i32 = 7;

/**
 * Counts the levels in a clause. All assumption levels count as one, or no clause
 * would look good under many assumptions (Audemard, Lagniez and Simon, 2013).
 */
export class LbdCounter {
  private stamps: IntArray = newInts(0);
  private stamp: i32 = 0;

  constructor(private readonly state: State) {}

  /** Counts no further than `limit`. */
  count(literals: IntArray, from: i32, to: i32, limit: i32): i32 {
    const trail = this.state.trail;
    if (trail.level >= this.stamps.length) this.stamps = resizeInts(this.stamps, 2 * trail.level + 1);
    const stamps = this.stamps;
    const stamp = (this.stamp + 1) | 0;
    const lowest = this.state.assumptions.levels;
    this.stamp = stamp;
    let count = 0;
    for (let index = from; index < to && count < limit; index++) {
      const level = larger(trail.levelOf(literals[index]), lowest);
      if (level === 0 || stamps[level] === stamp) continue;
      stamps[level] = stamp;
      count++;
    }
    return count;
  }
}
