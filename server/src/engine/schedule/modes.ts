/**
 * Mode switching. Focused search restarts often, which suits refutation, and stable search rarely, which
 * suits finding a model. Nobody knows beforehand which is needed, so they take turns of equal and growing
 * work.
 *
 * Oh, "Between SAT and UNSAT: The Fundamental Difference in CDCL SAT" (SAT 2015).
 */
import { Mode, Option } from '../options';
import { backtrack } from '../search/levels';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import type { Restarts } from './restarts';

export class Modes {
  private isAlternating: boolean = true;
  private turns: i32 = 0;
  private startConflicts: f64 = 0;
  private startTicks: f64 = 0;
  /** The work of the first turn, which is measured in conflicts. */
  private unitTicks: f64 = 0;
  private dueAtTicks: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly restarts: Restarts,
  ) {}

  configure(): void {
    const mode = this.state.options.integer(Option.Mode);
    this.isAlternating = mode === Mode.Alternate;
    this.enter(this.isAlternating ? (this.turns & 1) === 1 : mode === Mode.Stable);
  }

  reset(): void {
    this.turns = 0;
    this.startConflicts = this.state.statistics.conflicts();
    this.startTicks = this.state.statistics.searchTicks();
    this.configure();
  }

  /** @inline */
  isDue(): boolean {
    const state = this.state;
    if (!this.isAlternating) return false;
    if (this.turns > 0) return state.statistics.searchTicks() >= this.dueAtTicks;
    return state.statistics.conflicts() >= this.startConflicts + state.options.real(Option.ModeInterval);
  }

  run(): void {
    const state = this.state;
    const ticks = state.statistics.searchTicks();
    if (this.turns === 0) this.unitTicks = ticks - this.startTicks + 1;
    const round = ((++this.turns >> 1) + 1) as f64;
    this.dueAtTicks = ticks + this.unitTicks * round * round;
    state.statistics.count(Counter.ModeSwitches);
    backtrack(state, state.assumptions.levels);
    this.enter(!state.isStable);
  }

  private enter(isStable: boolean): void {
    this.state.isStable = isStable;
    this.state.order.configure(isStable);
    this.restarts.configure();
  }
}
