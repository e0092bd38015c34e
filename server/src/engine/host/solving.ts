/** The exports that set a search up and run it. Literals are in DIMACS form, and lists go through the input. */
import { resizeBytes, type ByteArray, type FloatArray, type IntArray } from '../../portable/arrays';
import { Option } from '../options';
import type { Verdict } from '../search/search';
import { LITERALS } from '../state/arena';
import { Counter } from '../state/statistics';
import { Trait } from '../state/variables';
import { positive } from '../support/literals';
import { instance } from './instance';

export function input(length: i32): IntArray {
  instance.reserveInput(length);
  return instance.input;
}

export function output(): IntArray {
  return instance.output.items;
}

/** Call `configure` after writing to them. */
export function options(): FloatArray {
  return instance.state.options.values;
}

export function configure(): void {
  const state = instance.state;
  const search = instance.search;
  instance.settle();
  state.random.seed(state.options.integer(Option.Seed));
  search.modes.configure();
  search.reduction.configure();
  search.store.configure();
}

export function startProof(isOn: boolean, isSingleUse: boolean): void {
  instance.state.proof.isOn = isOn;
  instance.state.proof.isSingleUse = isSingleUse;
}

export function proofBytes(): ByteArray {
  return instance.state.proof.bytes;
}

/** Returns how many of the proof bytes are new. They are overwritten by the next call that derives a clause. */
export function takeProof(): i32 {
  const size = instance.state.proof.size;
  instance.state.proof.size = 0;
  return size;
}

export function variableCount(): i32 {
  return instance.state.variables.givenCount();
}

export function declareVariables(count: i32): void {
  if (count > variableCount()) instance.declareVariables(count);
}

export function reserveClauses(clauseCount: i32, literalCount: i32): void {
  instance.settle();
  instance.state.arena.reserve(clauseCount * LITERALS + literalCount);
}

export function addClause(size: i32, label: i32): void {
  instance.settle();
  instance.search.intake.add(instance.readLiterals(0, size), label);
}

/** The input holds `count + 1` offsets, from any base, and then the literals. */
export function addClauses(count: i32, firstLabel: i32): void {
  const offsets = instance.input;
  const shift = count + 1 - offsets[0];
  instance.settle();
  for (let row = 0; row < count; row++) {
    instance.search.intake.add(
      instance.readLiterals(offsets[row] + shift, offsets[row + 1] + shift),
      firstLabel + row,
    );
  }
}

export function freeze(variable: i32): void {
  instance.literalOf(variable);
  instance.search.interludes.interrupt();
  instance.search.intake.reactivate(variable);
  instance.state.variables.give(variable, Trait.Frozen);
}

export function preferPhase(dimacs: i32, isForced: boolean): void {
  const literal = instance.literalOf(dimacs);
  instance.state.phases.prefer(literal, isForced);
}

export function forcePhase(variable: i32, sign: i32): void {
  if (sign !== 0) preferPhase(sign * variable, true);
  else if (variable <= variableCount()) instance.state.phases.forced[variable] = 0;
}

export function begin(assumptionCount: i32): void {
  instance.search.begin(instance.readLiterals(0, assumptionCount));
}

export function advance(ticks: f64, conflicts: f64): Verdict {
  const statistics = instance.state.statistics;
  const startedAt = performance.now();
  const verdict = instance.search.run(statistics.ticks() + ticks, statistics.conflicts() + conflicts);
  statistics.add(Counter.TotalSeconds, (performance.now() - startedAt) / 1000);
  return verdict;
}

export function conflictCount(): f64 {
  return instance.state.statistics.conflicts();
}

export function buildModel(): ByteArray {
  const state = instance.state;
  const model = resizeBytes(instance.model, state.variables.count + 1);
  instance.model = model;
  for (let variable = 1; variable <= state.variables.count; variable++) {
    const value = state.trail.values[positive(variable)];
    model[variable] = value !== 0 ? value : state.phases.signFor(variable, false);
  }
  state.extension.extend(model);
  return model;
}

export function listFailedAssumptions(): i32 {
  const failed = instance.search.decisions.failed;
  return instance.writeLiterals(failed.items, 0, instance.state.isRefuted ? 0 : failed.size);
}
