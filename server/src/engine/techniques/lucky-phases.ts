/**
 * Lucky phases: before the search, decides all variables true, then all false, from the first and from the
 * last, with propagation. Many generated formulas have such a model, and four quick attempts cost less than
 * the search would. The option is `trivialPhases`.
 *
 * Biere and others, "CaDiCaL 2.0" (CAV 2024).
 */
import { Option } from '../options';
import { backtrack, openLevel } from '../search/levels';
import { propagate } from '../search/propagate';
import { NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { withSign } from '../support/literals';
import { Technique } from './technique';

const ATTEMPTS: i32 = 4;

export class LuckyPhases extends Technique {
  private attempt: i32 = 0;
  private visited: i32 = 0;

  constructor(private readonly state: State) {
    super();
  }

  /** @inline */
  isDue(): boolean {
    const state = this.state;
    if (this.attempt === ATTEMPTS || state.trail.level > 0 || state.assumptions.literals.size > 0)
      return false;
    return state.options.isOn(Option.TrivialPhases) && !state.phases.hasPreferences;
  }

  start(): void {
    this.visited = 0;
  }

  step(): boolean {
    const state = this.state;
    if (state.isComplete()) return false;
    const variable = (this.attempt & 2) === 0 ? ++this.visited : state.variables.count - this.visited++;
    if (!state.isOpen(variable)) return true;
    const sign = state.phases.initial();
    openLevel(state, withSign(variable, (this.attempt & 1) === 0 ? sign : -sign));
    if (propagate(state) === NO_CLAUSE) return true;
    backtrack(state, 0);
    this.visited = 0;
    return ++this.attempt < ATTEMPTS;
  }

  finish(): void {
    this.attempt = ATTEMPTS;
    if (this.state.isComplete()) this.state.statistics.count(Counter.TrivialAssignments);
    else backtrack(this.state, 0);
  }
}
