import { Option } from '../options';
import { NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { smaller } from '../support/arithmetic';
import { negate, signOf, variableOf } from '../support/literals';

export function openLevel(state: State, decision: i32): void {
  state.assumptions.openLevel();
  state.trail.decide(decision);
}

/** Undoes the levels above `level`, and any pending conflict. Literals of lower levels among them stay. */
export function backtrack(state: State, level: i32): void {
  const trail = state.trail;
  if (level >= trail.level) return;
  const values = trail.values;
  const literals = trail.literals;
  const order = state.order;
  const saved = state.phases.saved;
  const isSaving = state.phases.isSaving && state.options.isOn(Option.PhaseSaving);
  const start = trail.startOf(level + 1);
  let kept = start;
  for (let position = start, size = trail.size; position < size; position++) {
    const literal = literals[position];
    if (trail.levelOf(literal) <= level) {
      trail.place(literal, kept++);
      continue;
    }
    values[literal] = 0;
    values[negate(literal)] = 0;
    if (isSaving) saved[variableOf(literal)] = signOf(literal);
    order.reopen(variableOf(literal));
  }
  trail.size = kept;
  trail.propagated = smaller(trail.propagated, start);
  trail.closeLevelsAbove(level);
  state.assumptions.closeLevelsAbove(level);
  state.watches.resumeOffset = 0;
  state.conflict = NO_CLAUSE;
  state.isAnalyzed = false;
}
