import type { Formula } from '../dimacs/formula';
import { checkModel } from '../solver/check-model';
import type { Task } from '../solver/task';
import { isPauseDue } from './pacing';
import { indexOccurrences } from './propagation/occurrences';
import { toRules } from './propagation/rules';
import { Surplus } from './propagation/surplus';
import type { Model, Question } from './question';

export interface Implicant {
  /** With these true, the formula and the assumptions hold whatever the other variables are. */
  literals: number[];
  /** None can be left out. False if the budget ended first. */
  isPrime: boolean;
}

/** The part of a model that matters. */
export function* primeImplicant(formula: Formula, model: Model, question: Question = {}): Task<Implicant> {
  const assumed = new Set(question.assumptions);
  const rules = yield* toRules(formula);
  const surplus = yield* Surplus.of(rules, yield* indexOccurrences(rules), model);
  const literals: number[] = [];
  let isPrime = true;
  for (let variable = 1; variable <= formula.variableCount; variable++) {
    const literal = variable * model[variable];
    if (isPrime && !assumed.has(literal) && surplus.canSpare(literal)) surplus.giveUp(literal);
    else literals.push(literal);
    if (!isPauseDue(variable)) continue;
    isPrime &&= !question.budget?.isSpent;
    yield;
  }
  checkWithRestFlipped(formula, model, literals);
  return { literals, isPrime };
}

/** Evaluates the completion that lies furthest from the model. */
function checkWithRestFlipped(formula: Formula, model: Model, literals: number[]): void {
  const values = model.map((value) => -value);
  for (const literal of literals) values[Math.abs(literal)] = Math.sign(literal);
  checkModel(formula, values);
}
