import type { Formula } from '../../dimacs/formula';
import type { Edit } from '../../protocol/repairs';
import type { Kernel } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import { MANY_SHORT_SEARCHES, type Model, type Question } from '../question';
import { plainQuestion, solveFormula } from '../solving/refutation';
import { edited } from './edit';

export const MOST_FAILED_TRIALS = 8;
/** An edit that is not enough can be as hard to refute as the file, so each search is cut short. */
const LIMITS = { conflictLimit: 10_000 };
const LARGE_CONSTRAINT_COUNT = 100_000;

/** Tries edits of one formula. Most of a large one lies far from any edit, so its searches start at the last model. */
export class Trials {
  private near?: Model;

  /** Whether a short search finds a model, which is then evaluated against the edited formula. */
  *hasModelAfter(formula: Formula, edit: Edit, question: Question): Task<boolean> {
    const budget = new Budget(LIMITS, question.budget);
    if (budget.isSpent) return false;
    const { near } = this;
    const onKernel = (kernel: Kernel): void => {
      if (near) kernel.declareVariables(formula.variableCount);
      near?.forEach((value, variable) => variable > 0 && kernel.preferPhase(value * variable));
    };
    const options = { ...(near && MANY_SHORT_SEARCHES), ...question.options };
    const settings = { ...plainQuestion(question), threads: undefined, budget, options, onKernel };
    const solution = yield* solveFormula(edited(formula, edit), settings);
    if (solution.status === 'sat' && formula.constraintCount > LARGE_CONSTRAINT_COUNT)
      this.near = solution.model.subarray(0, formula.variableCount + 1);
    return solution.status === 'sat';
  }
}
