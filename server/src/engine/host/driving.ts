/** The exports that take the steps of the search one at a time, through the search's own code. */
import { IntList } from '../../portable/int-list';
import { backtrack } from '../search/levels';
import { NO_CLAUSE } from '../state/arena';
import { Event } from '../state/events';
import { negate, variableOf } from '../support/literals';
import { instance } from './instance';

const bumped: IntList = new IntList();

function takeOver(): void {
  const intake = instance.search.intake;
  intake.isLoading = false;
  instance.settle();
  while (intake.hasWork()) intake.work();
}

/** Clauses may only move once no conflict refers to one. */
function resolveConflict(): void {
  const state = instance.state;
  takeOver();
  if (state.conflict !== NO_CLAUSE) analyze();
  learn();
}

export function decide(dimacs: i32): void {
  const literal = instance.literalOf(dimacs);
  takeOver();
  instance.search.intake.reactivate(variableOf(literal));
  if (propagateFully() && instance.state.trail.values[literal] === 0)
    instance.search.decisions.decide(literal);
}

export function suggest(dimacs: i32): void {
  const literal = instance.literalOf(dimacs);
  instance.search.decisions.suggestion = literal;
}

export function propagateFully(): boolean {
  const state = instance.state;
  takeOver();
  while (!state.isRefuted && state.conflict === NO_CLAUSE && state.trail.propagated < state.trail.size) {
    instance.search.propagate();
  }
  return !state.isRefuted && state.conflict === NO_CLAUSE;
}

/** Returns the size of the clause in the output, or 0 if there is none to learn. */
export function analyze(): i32 {
  const state = instance.state;
  const conflicts = instance.search.conflicts;
  while (!state.isAnalyzed && !state.isRefuted && !propagateFully())
    if (!state.isRefuted) conflicts.analyze();
  const literals = conflicts.analysis.clause.literals;
  return instance.writeLiterals(literals.items, 0, state.isAnalyzed ? literals.size : 0);
}

export function analyzedLbd(): i32 {
  return instance.search.conflicts.analysis.lbd;
}

export function analyzedLevel(): i32 {
  return instance.search.conflicts.backjumpLevel;
}

export function learn(): void {
  if (instance.state.isAnalyzed) instance.search.conflicts.learn();
}

export function backjump(level: i32): void {
  const state = instance.state;
  instance.settle();
  if (level < state.trail.level) state.events.report(Event.Backjump, state.trail.level, level);
  backtrack(state, level);
}

export function restart(): void {
  instance.settle();
  learn();
  instance.search.restarts.restart(false);
}

export function requestRestart(): void {
  instance.search.restarts.request();
}

export function forget(): void {
  resolveConflict();
  if (!instance.state.isRefuted) instance.search.reduction.forget();
}

export function clearLearnt(): void {
  resolveConflict();
  backtrack(instance.state, 0);
  if (!instance.state.isRefuted) instance.search.reduction.forgetAll();
}

export function bump(variable: i32): void {
  const literal = instance.literalOf(variable);
  const signs = instance.state.phases;
  bumped.clear();
  bumped.push(signs.signFor(variable, false) > 0 ? literal : negate(literal));
  instance.state.order.bump(bumped);
}

export function decay(): void {
  instance.state.order.decay();
}

export function resetHeuristics(): void {
  instance.settle();
  backtrack(instance.state, 0);
  instance.state.order.reset();
  instance.state.phases.reset();
  instance.search.modes.reset();
  instance.search.restarts.reset();
}

export function simplify(): boolean {
  const state = instance.state;
  takeOver();
  backtrack(state, 0);
  if (!propagateFully()) state.refute();
  else instance.search.simplification.run();
  while (instance.search.interludes.areRunning()) instance.search.interludes.run(Infinity);
  if (!state.isRefuted && !propagateFully()) state.refute();
  return !state.isRefuted;
}
