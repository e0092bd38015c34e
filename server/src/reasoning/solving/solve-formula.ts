import type { Formula } from '../../dimacs/formula';
import { checkModel } from '../../solver/check-model';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Statistics } from '../../solver/kernel/statistics';
import type { Task } from '../../solver/task';
import type { Model } from '../question';
import { searchClauses, type Refutation, type SearchSettings } from './refutation';

export { checkRefutation, type Refutation } from './refutation';
export type SolveSettings = SearchSettings;

export type Solution = { statistics: Statistics } & (
  | { status: 'sat'; model: Model }
  /** With `keepProof`, there is a refutation for `checkRefutation` and `findCore`. */
  | { status: 'unsat'; refutation?: Refutation<PlainCnf> }
  | { status: 'unknown' }
);

/**
 * One solve, whose model is checked against the formula. A proof refers to `toPlainCnf` of the formula and the
 * assumptions. The queries of an incremental file play no part: see queries.ts.
 */
export function* solveFormula(formula: Formula, settings: SolveSettings = {}): Task<Solution> {
  const { status, kernel, refutation } = yield* searchClauses(
    toPlainCnf(formula, settings.assumptions),
    settings,
  );
  const statistics = kernel.statistics();
  if (status !== 'sat') return { status, statistics, refutation };
  const model = kernel.model().subarray(0, formula.variableCount + 1);
  checkModel(formula, model, settings.assumptions);
  return { status, statistics, model };
}
