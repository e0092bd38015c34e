import { CHECKED } from '../../portable/arrays';
import { checkInvariants } from '../search/invariants';
import { backtrack } from '../search/levels';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { propagateAtRoot } from '../techniques/root';
import type { Technique } from '../techniques/technique';

/** Inprocessing: an interlude is one turn of a technique between stretches of search. They run in small steps. */
export class Interludes {
  private readonly waiting: Technique[] = [];
  private isStarted: boolean = false;

  constructor(private readonly state: State) {}

  add(technique: Technique): void {
    this.waiting.push(technique);
  }

  /** @inline */
  areRunning(): boolean {
    return this.waiting.length > 0;
  }

  run(tickLimit: f64): void {
    const statistics = this.state.statistics;
    const technique = this.waiting[0];
    const startedAt = performance.now();
    const ticks = statistics.ticks();
    let goesOn = this.isStarted || this.start(technique);
    while (goesOn && statistics.ticks() < tickLimit) goesOn = !this.state.isRefuted && technique.step();
    if (!goesOn) this.finish(technique);
    statistics.add(Counter.InterludeTicks, statistics.ticks() - ticks);
    statistics.add(technique.clock(), (performance.now() - startedAt) / 1000);
  }

  /** Keeps what has been done so far, and drops the rest. */
  interrupt(): void {
    while (this.areRunning()) this.finish(this.waiting[0]);
  }

  private start(technique: Technique): boolean {
    const state = this.state;
    backtrack(state, 0);
    state.events.mute(true);
    state.phases.isSaving = false;
    state.watches.connect();
    if (!propagateAtRoot(state)) return false;
    this.isStarted = true;
    technique.start();
    return true;
  }

  private finish(technique: Technique): void {
    if (this.isStarted) technique.finish();
    this.isStarted = false;
    this.waiting.shift();
    this.state.events.mute(false);
    this.state.phases.isSaving = true;
    if (CHECKED) checkInvariants(this.state);
  }
}
