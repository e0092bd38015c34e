/** One count of a satisfiable instance: how much to simplify, how to branch, and then the search. */
import { Role } from '../../counter/format';
import type { Rational } from '../../dimacs/formula';
import type { Budget, Task } from '../../solver/task';
import { Definitions } from './definitions';
import type { Instance } from './instance';
import { CountSearch, type SearchSettings } from './search';
import { simplify, type SimplifySettings } from './simplify';
import { Decomposer, type Decomposition } from './tree-decomposition';
import type { Weights } from './weights';

export interface CompileSettings extends SearchSettings, SimplifySettings {
  /** Keeps the trace for later questions, and so eliminates no variable of the projection set. */
  keepsTrace?: boolean;
  /** The work that each step before the search may take. Tests make it small. */
  effort?: number;
}

const EFFORT = 25_000_000;
const ROUNDS = 5;
/** A search that has done this share is not started again. */
const WORTH_GOING_ON = 0.25;
/** Past this, lists of each variable's clauses would take too much of JavaScript's heap. */
const MAX_INDEXED_LITERALS = 3_000_000;
const DECOMPOSITION_WEIGHT = 100;
const MAX_DECOMPOSITION_WEIGHT = 1e7;

/**
 * Most counts end soon, so a better decomposition is looked for only once the search has taken a while. If there
 * is one, the search starts again. Without a value, the budget ended first.
 */
export function* compile(
  instance: Instance,
  weights: Weights,
  settings: CompileSettings,
): Task<{ search?: CountSearch; value?: Rational }> {
  const { effort = EFFORT, budget } = settings;
  yield* prepare(instance, effort, settings);
  const decomposer = canIndex(instance, budget) ? new Decomposer(instance) : undefined;
  let decomposition = decomposer && (yield* decomposer.attempt(4 * effort, budget));
  if (budget?.isSpent) return {};
  let search = new CountSearch(instance, weights, prioritiesOf(instance, decomposition), settings);
  for (const ticks of [effort, 12 * effort]) {
    const value = yield* search.count(ticks);
    if (value || budget?.isSpent) return { search, value };
    if (!decomposer || !decomposition || search.progress > WORTH_GOING_ON) continue;
    const other = yield* decomposer.best(ticks / 4, budget);
    if (!other || other.cost > decomposition.cost - 1) continue;
    decomposition = other;
    search = new CountSearch(instance, weights, prioritiesOf(instance, other), settings);
  }
  return { search, value: yield* search.count() };
}

function canIndex({ clauses, variableCount }: Instance, budget?: Budget): boolean {
  return clauses.length + variableCount <= MAX_INDEXED_LITERALS && !budget?.isSpent;
}

function* prepare(instance: Instance, effort: number, settings: CompileSettings): Task<void> {
  const { roles, images } = instance;
  const hasHidden = roles.includes(Role.Hidden);
  const shown = settings.keepsTrace
    ? [...roles.keys()].filter((variable) => roles[variable] >= Role.Counted)
    : [];
  // Gates are plainest before vivification has been at them.
  if (hasHidden && canIndex(instance, settings.budget))
    yield* (yield* Definitions.of(instance)).promote(effort);
  for (let round = 1; round <= ROUNDS && !settings.budget?.isSpent; round++) {
    const sizeBefore = instance.clauses.length;
    const backbone = round === 1 ? effort : 0;
    let goneCount = yield* simplify(instance, { probing: effort, backbone, vivification: effort }, settings);
    if (round < ROUNDS && (hasHidden || !settings.keepsTrace) && canIndex(instance, settings.budget)) {
      const kept = new Set(shown.map((variable) => Math.abs(images[variable])));
      const definitions = yield* Definitions.of(instance);
      yield* definitions.promote(effort);
      goneCount += yield* definitions.eliminate((variable) => kept.has(variable), effort);
    }
    if (goneCount === 0 && instance.clauses.length >= 0.95 * sizeBefore) return;
  }
}

/** The narrower the decomposition is for its size, the more it outweighs the search's own scores. */
function prioritiesOf({ variableCount }: Instance, decomposition?: Decomposition): Float64Array {
  if (!decomposition || decomposition.width === 0) return new Float64Array(variableCount + 1);
  const { width, size, depths } = decomposition;
  const deepest = depths.reduce((most, depth) => Math.max(most, depth));
  const weight = Math.min((DECOMPOSITION_WEIGHT * Math.exp(size / width)) / size, MAX_DECOMPOSITION_WEIGHT);
  return Float64Array.from(depths.subarray(0, variableCount + 1), (depth) => weight * (1 - depth / deepest));
}
