import type { Formula } from '../../dimacs/formula';
import { checkModel } from '../../solver/check-model';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Kernel } from '../../solver/kernel/kernel';
import type { OptionValues } from '../../solver/options/table';
import type { Budget, Task } from '../../solver/task';
import { kernelFor, type Model, type Question } from '../question';

export type WarmSolution =
  | { status: 'sat'; model: Model }
  /** The failed assumptions clash, but need not be minimal: `findCore` makes them so, and checks them. */
  | { status: 'unsat'; failedAssumptions: number[] }
  | { status: 'unknown' };

const CLAUSES_A_LOAD = 50_000;

/** Answers one formula under changing assumptions, keeping what it learns. One call at a time. */
export class WarmSolver {
  readonly kernel: Kernel;
  private readonly cnf: PlainCnf;
  private loadedClauses = 0;

  /** Of the question, only the options and the memory cap are used. */
  constructor(
    private readonly formula: Formula,
    question: Question = {},
    preferred: Partial<OptionValues> = {},
  ) {
    this.cnf = toPlainCnf(formula);
    this.kernel = kernelFor(question, preferred);
    this.kernel.declareVariables(this.cnf.variableCount);
  }

  /** Solves the first `constraintCount` constraints. That count must not fall from one call to the next. */
  *solve(
    assumptions: readonly number[] = [],
    budget?: Budget,
    constraintCount = this.formula.constraintCount,
  ): Task<WarmSolution> {
    const end = this.cnf.firstClauseOf(constraintCount);
    while (this.loadedClauses < end && !budget?.isSpent) {
      const from = this.loadedClauses;
      const to = Math.min(end, from + CLAUSES_A_LOAD);
      yield* this.kernel.load(this.cnf, undefined, from, to);
      this.loadedClauses = to;
      yield;
    }
    if (budget?.isSpent) return { status: 'unknown' };
    const status = yield* this.kernel.solve(assumptions, budget);
    if (status === 'unknown') return { status };
    if (status === 'unsat') return { status, failedAssumptions: this.kernel.failedAssumptions() };
    const model = this.kernel.model().subarray(0, this.formula.variableCount + 1);
    checkModel(this.formula, model, assumptions, constraintCount);
    return { status, model };
  }
}
