import type { Formula } from '../../dimacs/formula';
import type { Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { Counter } from './counter';
import { rankVariables } from './split-order';
import { shownVariables } from '../models/lister';
import { Propagator } from '../propagation/propagator';
import { MANY_SHORT_SEARCHES, type Question } from '../question';
import { WarmSolver } from '../solving/warm-solver';

export interface ModelCount {
  status: Status;
  count: bigint;
  /** If not, the budget or the memory ended first and the count is a lower bound. */
  isExact: boolean;
}

/** Counts over the projection set if there is one, else over all declared variables. */
export function* countModels(formula: Formula, question: Question = {}): Task<ModelCount> {
  const { assumptions = [], budget } = question;
  const solver = new WarmSolver(formula, question);
  const first = yield* solver.solve(assumptions, budget);
  if (first.status !== 'sat') return { status: first.status, count: 0n, isExact: first.status === 'unsat' };
  solver.kernel.setOptions({ ...MANY_SHORT_SEARCHES, ...question.options });
  const propagator = yield* Propagator.under(formula, assumptions);
  const isCounted = new Uint8Array(formula.variableCount + 1);
  for (const variable of shownVariables(formula)) isCounted[variable] = 1;
  const ranks = yield* rankVariables(propagator);
  const counter = new Counter({
    propagator,
    solver,
    witness: first.model,
    isCounted,
    ranks,
    assumptions,
    budget,
  });
  const count = yield* counter.count(new Int32Array(formula.variableCount).map((_, index) => index + 1));
  return { status: 'sat', count, isExact: !counter.isCutShort };
}
