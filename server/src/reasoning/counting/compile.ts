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

interface Preparation {
  /** The work of each step, as a multiple of the settings' effort. */
  efforts: number;
  /** How many clauses it may add to eliminate a hidden variable. The search can't branch on one to cut there. */
  growth: number;
}

interface Plan {
  decomposer?: Decomposer;
  decomposition?: Decomposition;
  /** Whether simplification ran out of work, or left hidden variables. */
  wasCutShort: boolean;
}

const EFFORT = 25_000_000;
const FIRST_PREPARATION: Preparation = { efforts: 1, growth: 0 };
/** For how many efforts the search runs, and the preparation that follows if the count is then far from done. */
const STAGES = [
  { search: 1, efforts: 4, growth: 16 },
  { search: 12, efforts: 16, growth: 64 },
  { search: 100, efforts: 100, growth: 256 },
];
const ROUNDS = 5;
/** A search that has done this share is not started again. */
const WORTH_GOING_ON = 0.25;
/** Past this, lists of each variable's clauses would take too much of JavaScript's heap. */
const MAX_INDEXED_LITERALS = 3_000_000;
const DECOMPOSITION_WEIGHT = 100;
const MAX_DECOMPOSITION_WEIGHT = 1e7;

/**
 * Most counts end soon, so the steps before the search get little work at first. A search that takes a while is
 * started again if simplification was cut short and can now go further, or if a better decomposition turns up.
 * Without a value, the budget ended first.
 */
export function* compile(
  instance: Instance,
  weights: Weights,
  settings: CompileSettings,
): Task<{ search?: CountSearch; value?: Rational }> {
  const { effort = EFFORT, budget, keepsTrace } = settings;
  const { roles } = instance;
  const kept = keepsTrace ? [...roles.keys()].filter((variable) => roles[variable] >= Role.Counted) : [];
  let plan = yield* prepare(instance, kept, FIRST_PREPARATION, settings);
  if (budget?.isSpent) return {};
  const start = (): CountSearch =>
    new CountSearch(instance, weights, prioritiesOf(instance, plan.decomposition), settings);
  let search = start();
  for (const stage of STAGES) {
    const value = yield* search.count(stage.search * effort);
    if (value || budget?.isSpent) return { search, value };
    if (search.progress > WORTH_GOING_ON) continue;
    const isRenewed = plan.wasCutShort;
    if (isRenewed) plan = yield* prepare(instance, kept, stage, settings);
    const other = plan.decomposer && (yield* plan.decomposer.best((stage.search * effort) / 4, budget));
    // The old search still gives bounds, though the instance has changed.
    if (budget?.isSpent) return { search };
    const isBetter = other && plan.decomposition && other.cost <= plan.decomposition.cost - 1;
    if (isBetter) plan.decomposition = other;
    if (isBetter || isRenewed) search = start();
  }
  return { search, value: yield* search.count() };
}

function canIndex({ clauses, variableCount }: Instance, budget?: Budget): boolean {
  return clauses.length + variableCount <= MAX_INDEXED_LITERALS && !budget?.isSpent;
}

/** Simplifies the instance, and eliminates none of the `kept` variables. */
function* prepare(
  instance: Instance,
  kept: number[],
  { efforts, growth }: Preparation,
  settings: CompileSettings,
): Task<Plan> {
  const effort = efforts * (settings.effort ?? EFFORT);
  const { budget, keepsTrace } = settings;
  const hasHidden = instance.roles.includes(Role.Hidden);
  // Gates are plainest before vivification has been at them.
  if (hasHidden && canIndex(instance, budget)) yield* (yield* Definitions.of(instance)).promote(effort);
  let [lacksBackbone, lacksClauses] = [true, true];
  let sizeAtBackbone = Infinity;
  for (let round = 1; round <= ROUNDS && !budget?.isSpent; round++) {
    const sizeBefore = instance.clauses.length;
    // A backbone that was out of reach is tried again once the formula has halved.
    const backbone: number = lacksBackbone && 2 * sizeBefore <= sizeAtBackbone ? effort : 0;
    const outcome = yield* simplify(instance, { probing: effort, backbone, vivification: effort }, settings);
    if (backbone > 0) [lacksBackbone, sizeAtBackbone] = [!outcome.hasBackbone, sizeBefore];
    lacksClauses = !outcome.isVivified;
    let goneCount = outcome.mergedCount;
    if (round < ROUNDS && (hasHidden || !keepsTrace) && canIndex(instance, budget)) {
      const images = new Set(kept.map((variable) => Math.abs(instance.images[variable])));
      const definitions = yield* Definitions.of(instance);
      yield* definitions.promote(effort);
      goneCount += yield* definitions.eliminate((variable) => images.has(variable), effort, growth);
    }
    if (goneCount === 0 && instance.clauses.length >= 0.95 * sizeBefore) break;
  }
  const decomposer = canIndex(instance, budget) ? new Decomposer(instance) : undefined;
  const decomposition = decomposer && (yield* decomposer.attempt(4 * effort, budget));
  const keepsHidden = hasHidden && hasOpenHidden(instance);
  return { decomposer, decomposition, wasCutShort: lacksBackbone || lacksClauses || keepsHidden };
}

function hasOpenHidden({ clauses, roles }: Instance): boolean {
  const isUnit = (at: number): boolean => !clauses[at - 1] && clauses[at + 1] === 0;
  return clauses.some(
    (literal, at) => literal !== 0 && roles[Math.abs(literal)] === Role.Hidden && !isUnit(at),
  );
}

/** The narrower the decomposition is for its size, the more it outweighs the search's own scores. */
function prioritiesOf({ variableCount }: Instance, decomposition?: Decomposition): Float64Array {
  if (!decomposition || decomposition.width === 0) return new Float64Array(variableCount + 1);
  const { width, size, depths } = decomposition;
  const deepest = depths.reduce((most, depth) => Math.max(most, depth));
  const weight = Math.min((DECOMPOSITION_WEIGHT * Math.exp(size / width)) / size, MAX_DECOMPOSITION_WEIGHT);
  return Float64Array.from(depths.subarray(0, variableCount + 1), (depth) => weight * (1 - depth / deepest));
}
