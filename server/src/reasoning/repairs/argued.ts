/**
 * Minimal correction sets (MCS) of a formula that is refuted by counting or by parity. A search may never refute
 * such a formula, nor show that a repair of it is minimal. But a repair of one unit needs only a model, and it
 * must lie among the lines that the argument cites.
 */
import type { Formula } from '../../dimacs/formula';
import { Budget, type Task } from '../../solver/task';
import { constraintsOf, defaultUnit, FIXED, sortedDistinct, unitOf } from '../cores/partition';
import { rowsOf, rulesOf } from '../reasons/argument';
import { Attempt } from '../reasons/attempt';
import type { CheckedArgument } from '../reasons/find';
import { edited, removal } from './edit';
import { findRepairs, type Repair, type Repairs, type RepairSettings } from './repair';
import { MOST_FAILED_TRIALS, type Trials } from './trials';

type Settings = RepairSettings & { trials: Trials };

/** For larger repairs, where the user has set no limit. */
const SEARCH_LIMITS = { conflictLimit: 200_000, timeLimit: 15 };
const MOST_CORES = 20;
const ARGUING_SLICES = 300;

export function* findArguedRepairs(
  formula: Formula,
  found: CheckedArgument,
  settings: Settings,
): Task<Repairs> {
  const { limit = 1, budget, onProgress } = settings;
  const singles = yield* findSingles(formula, found, settings);
  if (singles.length >= limit) return { status: 'unsat', repairs: singles, isComplete: true };
  const known = new Set(singles.map(({ units }) => units[0]));
  const merged = (repairs: Repair[]): Repair[] =>
    singles.concat(repairs.filter(({ units }) => !units.some((unit) => known.has(unit)))).slice(0, limit);
  const firstCores = yield* separateCores(formula, found, settings);
  // What can't be removed clashes by itself.
  if (firstCores.some(({ length }) => length === 0))
    return { status: 'unsat', repairs: [], isComplete: true };
  const { repairs, isComplete } = yield* findRepairs(formula, {
    ...settings,
    firstCores,
    budget: budget?.isLimited ? budget : new Budget(SEARCH_LIMITS, budget),
    onProgress: (more) => onProgress?.(merged(more)),
  });
  return { status: 'unsat', repairs: merged(repairs), isComplete };
}

/** The units of the argument, and then those of further arguments about what is left. */
function* separateCores(formula: Formula, found: CheckedArgument, settings: Settings): Task<number[][]> {
  const { unit = defaultUnit(formula), assumptions, memoryMegabytes, budget } = settings;
  const cores: number[][] = [];
  for (let rows: number[] | undefined = found.rows; rows && cores.length < MOST_CORES;) {
    const core = sortedDistinct(rows.map((row) => unitOf(formula, unit, row))).filter(
      (each) => each !== FIXED,
    );
    cores.push(core);
    if (core.length === 0) break;
    const removed = new Set(constraintsOf(formula, unit, sortedDistinct(cores.flat())));
    const kept = new Int32Array(formula.constraintCount)
      .map((_, row) => row)
      .filter((row) => !removed.has(row));
    const rest = edited(formula, removal(formula, [...removed]));
    const next = yield* new Attempt(rest, { assumptions }, memoryMegabytes).finish(ARGUING_SLICES, budget);
    rows = next?.rows.map((row) => kept[row]);
  }
  return cores;
}

/** The user's own lines come before the clauses of an encoding. */
function* findSingles(formula: Formula, found: CheckedArgument, settings: Settings): Task<Repair[]> {
  const { limit = 1, unit = defaultUnit(formula), budget } = settings;
  const unitsOf = (rows: number[]): number[] => sortedDistinct(rows.map((row) => unitOf(formula, unit, row)));
  const own = rowsOf(rulesOf(found.argument).filter(({ kind }) => kind === 'line'));
  const singles: Repair[] = [];
  let failed = 0;
  for (const each of new Set([...unitsOf(own), ...unitsOf(found.rows)])) {
    if (singles.length >= limit || failed >= MOST_FAILED_TRIALS || budget?.isSpent) break;
    if (each === FIXED) continue;
    const constraints = constraintsOf(formula, unit, [each]);
    if (yield* settings.trials.hasModelAfter(formula, removal(formula, constraints), settings)) {
      singles.push({ unit, units: [each], constraints, isMinimal: true, isChecked: true, isSmallest: true });
      settings.onProgress?.([...singles]);
    } else failed++;
  }
  return singles;
}
