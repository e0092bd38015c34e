import type { Statistics } from '../state/statistics';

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

  left(): f64 {
    return this.limit - this.statistics.ticks();
  }

  remains(): boolean {
    return this.left() > 0;
  }
}
