/** The `a` lines of an incremental file. Each asks about the constraints above it. */
import type { Formula } from '../../dimacs/formula';
import type { Kernel, Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import type { Question } from '../question';
import { WarmSolver, type WarmSolution } from './warm-solver';

export interface QuerySettings extends Question {
  /** Leaves out the queries after the first satisfiable one. */
  stopsAtModel?: boolean;
  onKernel?: (kernel: Kernel) => void;
  onAnswer?: (index: number, solution: WarmSolution) => void;
}

/** The constraints that a query sees, as a formula with no queries. Nothing is copied. */
export function formulaOfQuery(formula: Formula, index: number): Formula {
  const { constraintCount } = formula.queries[index];
  return {
    ...formula,
    constraintCount,
    offsets: formula.offsets.subarray(0, constraintCount + 1),
    literals: formula.literals.subarray(0, formula.offsets[constraintCount]),
    headings: formula.headings.filter((heading) => heading.firstConstraint < constraintCount),
    queries: [],
  };
}

/** Answers each query in turn on one solver, with the question's assumptions added. Satisfiable if any is. */
export function* solveQueries(formula: Formula, settings: QuerySettings = {}): Task<Status> {
  const solver = new WarmSolver(formula, settings);
  settings.onKernel?.(solver.kernel);
  let isAnySatisfiable = false;
  for (const [index, query] of formula.queries.entries()) {
    const assumptions = query.assumptions.concat(settings.assumptions ?? []);
    const solution = yield* solver.solve(assumptions, settings.budget, query.constraintCount);
    settings.onAnswer?.(index, solution);
    if (solution.status === 'unknown') return isAnySatisfiable ? 'sat' : 'unknown';
    isAnySatisfiable ||= solution.status === 'sat';
    if (isAnySatisfiable && settings.stopsAtModel) break;
    yield;
  }
  return isAnySatisfiable ? 'sat' : 'unsat';
}
