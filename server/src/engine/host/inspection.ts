/** The exports that look at the search and change nothing. Lists come back through the output. */
import type { FloatArray, IntArray } from '../../portable/arrays';
import { learntBytes } from '../schedule/bounded-store';
import { FIRST_CLAUSE, Flag, LITERALS, NO_CLAUSE } from '../state/arena';
import { Counter } from '../state/statistics';
import { smaller } from '../support/arithmetic';
import { fromDimacs, variableOf } from '../support/literals';
import { instance } from './instance';

export function statistics(): FloatArray {
  const state = instance.state;
  const counters = state.statistics;
  const interludeSeconds = counters.get(Counter.SimplifySeconds) + counters.get(Counter.LocalSearchSeconds);
  counters.set(Counter.SearchSeconds, Math.max(0, counters.get(Counter.TotalSeconds) - interludeSeconds));
  counters.set(Counter.LearntClauses, state.arena.learntCount);
  counters.set(Counter.LearntBytes, learntBytes(state));
  counters.set(Counter.IrredundantClauses, state.arena.irredundantCount);
  counters.set(Counter.FastLbd, instance.search.restarts.fastLbd.value);
  counters.set(Counter.SlowLbd, instance.search.restarts.slowLbd().value);
  counters.set(Counter.TrailSize, state.trail.size);
  counters.set(Counter.RemainingVariables, state.remainingVariables());
  counters.set(Counter.Level, state.trail.level);
  counters.set(Counter.Stable, state.isStable ? 1 : 0);
  return counters.values;
}

export function level(): i32 {
  return instance.state.trail.level;
}

export function assumptionLevels(): i32 {
  return instance.state.assumptions.levels;
}

export function listTrail(from: i32): i32 {
  return instance.writeLiterals(instance.state.trail.literals, from, instance.state.trail.size);
}

export function valueOfLiteral(dimacs: i32): i32 {
  const literal = fromDimacs(dimacs);
  return variableOf(literal) > instance.state.variables.count ? 0 : instance.state.trail.values[literal];
}

export function levelOf(variable: i32): i32 {
  return valueOfLiteral(variable) === 0 ? -1 : instance.state.trail.levelOf(fromDimacs(variable));
}

export function reasonOf(variable: i32): i32 {
  return valueOfLiteral(variable) === 0 ? NO_CLAUSE : instance.state.trail.reasonOf(fromDimacs(variable));
}

export function conflictClause(): i32 {
  return instance.state.conflict;
}

export function listLiterals(clause: i32): i32 {
  const arena = instance.state.arena;
  return instance.writeLiterals(arena.words, clause + LITERALS, arena.endOf(clause));
}

export function tagOf(clause: i32): i32 {
  return instance.state.arena.tag(clause);
}

/** 0 for an irredundant clause. */
export function lbdOf(clause: i32): i32 {
  return instance.state.arena.lbd(clause);
}

export function listClauses(areLearnt: boolean): i32 {
  const arena = instance.state.arena;
  instance.output.clear();
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    if (!arena.has(clause, Flag.Garbage) && arena.has(clause, Flag.Learnt) === areLearnt)
      instance.output.push(clause);
  }
  return instance.output.size;
}

export function listLbdHistogram(buckets: i32): i32 {
  const arena = instance.state.arena;
  const counts = instance.output;
  counts.clear();
  while (counts.size < buckets) counts.push(0);
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    const bucket = smaller(arena.lbd(clause), buckets - 1);
    if (arena.isLearnt(clause)) counts.set(bucket, counts.get(bucket) + 1);
  }
  return buckets;
}

export function observeKinds(kinds: i32): void {
  instance.state.events.setKinds(kinds);
}

export function observeVariable(variable: i32, isOn: boolean): void {
  instance.literalOf(variable);
  instance.state.events.observeVariable(variable, isOn);
}

export function observeLabel(label: i32, isOn: boolean): void {
  instance.state.events.observeLabel(label, isOn);
}

export function eventRecords(): IntArray {
  return instance.state.events.records.items;
}

/** Returns how many words of the event records are new. */
export function takeEvents(): i32 {
  const size = instance.state.events.records.size;
  instance.state.events.records.clear();
  return size;
}
