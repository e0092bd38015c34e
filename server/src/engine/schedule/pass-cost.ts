import type { State } from '../state/state';

const TICKS_A_WORD: f64 = 4;
/** A pass over fewer words takes a few milliseconds. */
const FREE_WORDS: f64 = 131_072;

/**
 * The ticks that the search has to spend before the next pass over all clauses. Going by
 * conflicts alone, a small hard part of a large formula would spend most of its time on such passes.
 */
export function passCost(state: State): f64 {
  return TICKS_A_WORD * Math.max(0, (state.arena.end as f64) - FREE_WORDS);
}

/** Spaces out the passes of one kind. The first is free. */
export class Passes {
  private earnedAt: f64 = 0;

  constructor(private readonly state: State) {}

  tryStart(): boolean {
    const ticks = this.state.statistics.searchTicks();
    if (ticks < this.earnedAt) return false;
    this.earnedAt = ticks + passCost(this.state);
    return true;
  }
}
