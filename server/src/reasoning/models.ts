import type { Formula } from '../dimacs/formula';
import type { Budget, Task } from '../solver/task';
import type { Model, Question } from './question';
import { WarmSolver } from './warm-solver';

/** `unsat` says that there is no further model. */
export type NextModel = { status: 'sat'; model: Model } | { status: 'unsat' | 'unknown' };

/** The variables that tell one model from another, in order: the projection set, or else all. */
export function shownVariables(formula: Formula): Int32Array {
  if (!formula.projection) return new Int32Array(formula.variableCount).map((_, index) => index + 1);
  return Int32Array.from(new Set(formula.projection)).sort();
}

/** Gives each model once. With a projection set, any two differ within that set. */
export class ModelLister {
  private readonly solver: WarmSolver;
  private readonly assumptions: readonly number[];
  private readonly used: Int32Array;
  /** No constraint or assumption mentions these, so their values are counted through with no search. */
  private readonly unused: Int32Array;
  private latest?: Model;
  /** How many models have been made from `latest` by changing unused variables. */
  private variants = 0;

  /** A `known` model counts as given already. */
  constructor(formula: Formula, question: Question = {}, known?: Model) {
    this.solver = new WarmSolver(formula, question);
    this.assumptions = question.assumptions ?? [];
    const isUsed = new Uint8Array(formula.variableCount + 1);
    for (const literal of formula.literals) isUsed[Math.abs(literal)] = 1;
    for (const literal of this.assumptions) isUsed[Math.abs(literal)] = 1;
    const shown = shownVariables(formula);
    this.used = shown.filter((variable) => isUsed[variable]);
    this.unused = shown.filter((variable) => !isUsed[variable]);
    this.latest = known;
  }

  *next(budget?: Budget): Task<NextModel> {
    if (budget?.isSpent) return { status: 'unknown' };
    const { latest } = this;
    if (latest && this.variants + 1 < 2 ** this.unused.length) {
      return { status: 'sat', model: this.variantOf(latest, ++this.variants) };
    }
    if (latest) this.solver.kernel.addClause(this.used.map((variable) => -variable * latest[variable]));
    this.latest = undefined;
    const solution = yield* this.solver.solve(this.assumptions, budget);
    if (solution.status !== 'sat') return { status: solution.status };
    this.latest = solution.model.slice();
    this.variants = 0;
    return solution;
  }

  private variantOf(model: Model, number: number): Model {
    const variant = model.slice();
    for (let bits = number, index = 0; bits > 0; bits = Math.floor(bits / 2), index++) {
      if (bits % 2 === 1) variant[this.unused[index]] *= -1;
    }
    return variant;
  }
}
