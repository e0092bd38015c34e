/**
 * Rephasing: now and then replaces the saved phases by the best, the original or the inverted ones, or by
 * the result of a local search. It takes the search out of a region that has no model.
 *
 * Biere and Fleury, "Chasing Target Phases" (POS 2020).
 */
import { Mode, Option } from '../options';
import type { Decisions } from '../search/decisions';
import { backtrack } from '../search/levels';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { NO_LITERAL, withSign } from '../support/literals';
import { LocalSearch } from '../techniques/local-search/local-search';
import type { Interludes } from './interludes';
import { Passes } from './pass-cost';

enum Source {
  Best,
  Walk,
  Inverted,
  BestAgain,
  WalkAgain,
  Original,
  Count,
}

export class Rephasing {
  private rounds: i32 = 0;
  private lastAt: f64 = 0;
  private readonly walks: Passes;
  private readonly localSearch: LocalSearch;

  constructor(
    private readonly state: State,
    private readonly interludes: Interludes,
    private readonly decisions: Decisions,
  ) {
    this.walks = new Passes(state);
    this.localSearch = new LocalSearch(state);
  }

  /** @inline */
  isDue(): boolean {
    const state = this.state;
    const options = state.options;
    const interval = options.real(Option.RephaseInterval) * ((this.rounds + 1) as f64);
    if (state.statistics.conflicts() < this.lastAt + interval || !options.isOn(Option.Rephasing))
      return false;
    return state.isStable || options.integer(Option.Mode) === Mode.Focused;
  }

  run(): void {
    const state = this.state;
    const phases = state.phases;
    backtrack(state, state.assumptions.levels);
    const source = this.rounds++ % Source.Count;
    if (source === Source.Best || source === Source.BestAgain) phases.adoptBest();
    else if (source === Source.Inverted) phases.fill(-phases.initial());
    else if (source === Source.Original) phases.fill(0);
    else if (state.options.isOn(Option.LocalSearch) && this.walks.tryStart())
      this.interludes.add(this.localSearch);
    this.lastAt = state.statistics.conflicts();
    state.statistics.count(Counter.Rephasings);
    // A sign from before the walk could lead away from the model that it finds.
    if (!this.interludes.areRunning()) this.suggestRandomStart();
  }

  /** Makes the next decision a random one, so that different seeds give different searches. */
  private suggestRandomStart(): void {
    const state = this.state;
    if (this.decisions.suggestion !== NO_LITERAL) return;
    const variable = 1 + state.random.below(state.variables.count);
    this.decisions.suggestion = withSign(variable, state.phases.signFor(variable, state.isStable));
  }
}
