import { IntList } from '../../portable/int-list';
import { Causes } from '../learning/causes';
import { Branching } from '../options';
import { NO_CLAUSE } from '../state/arena';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { negate, NO_LITERAL, variableOf, withSign } from '../support/literals';
import { backtrack, openLevel } from './levels';

/** Opens levels: for the assumptions first, then for what the host suggests or the heuristics pick. */
export class Decisions {
  suggestion: i32 = NO_LITERAL;
  /** The assumptions that clash, once `assume` has returned false. */
  readonly failed: IntList = new IntList();
  private readonly causes: Causes;
  private isAnnounced: boolean = false;

  constructor(private readonly state: State) {
    this.causes = new Causes(state);
  }

  /** Takes the next assumption. Returns false if the earlier ones refute it. */
  assume(): boolean {
    const state = this.state;
    const assumptions = state.assumptions;
    const literal = assumptions.literals.get(assumptions.next);
    const value = state.trail.values[literal];
    if (value > 0) assumptions.next++;
    // A decision made by hand must not be taken for an assumption.
    else if (state.trail.level > assumptions.levels) backtrack(state, assumptions.levels);
    else if (value < 0) this.explainFailure(literal);
    else {
      this.decide(literal);
      assumptions.levels++;
    }
    return this.failed.size === 0;
  }

  choose(): void {
    const state = this.state;
    if (state.events.wants(Event.Choose) && !this.isAnnounced) {
      this.isAnnounced = true;
      return state.events.report(Event.Choose, 0, 0);
    }
    const suggestion = this.suggestion;
    this.suggestion = NO_LITERAL;
    this.decide(suggestion !== NO_LITERAL && state.isOpen(variableOf(suggestion)) ? suggestion : this.pick());
  }

  decide(literal: i32): void {
    const state = this.state;
    this.isAnnounced = false;
    openLevel(state, literal);
    state.statistics.count(Counter.Decisions);
    if (state.events.areWanted) state.events.assigned(literal, state.trail.level, NO_CLAUSE);
  }

  private pick(): i32 {
    const state = this.state;
    const literal = state.order.next();
    const variable = variableOf(literal);
    if (state.order.branching === Branching.VsidsByLiteral && state.phases.forced[variable] === 0)
      return literal;
    return withSign(variable, state.phases.signFor(variable, state.isStable));
  }

  private explainFailure(assumption: i32): void {
    const state = this.state;
    const causes = this.causes.negatedDecisions;
    this.causes.traceLiteral(assumption);
    for (let index = 0; index < causes.size; index++) state.marks[negate(causes.get(index))] = 1;
    state.marks[assumption] = 1;
    const literals = state.assumptions.literals;
    for (let index = 0; index <= state.assumptions.next; index++) {
      const literal = literals.get(index);
      if (state.marks[literal] !== 0) this.failed.push(literal);
      state.marks[literal] = 0;
    }
    // The proof of a single search is read with its assumptions as units.
    if (state.proof.isSingleUse) state.proof.addShort(NO_LITERAL, NO_LITERAL, NO_LITERAL);
  }
}
