import type { Formula } from '../../dimacs/formula';
import { checkModel } from '../../solver/check-model';
import { primeImplicant as reduceModel } from '../../solver/prime-implicant';
import type { Task } from '../../solver/task';
import type { Model, Question } from '../question';

/** Literals of the model that make the formula and the assumptions hold whatever the rest are. None can be left out. */
export function* primeImplicant(formula: Formula, model: Model, question: Question = {}): Task<number[]> {
  const literals = reduceModel(formula, model, question.assumptions);
  yield;
  // As a check, every variable outside the implicant gets the opposite of its value in the model.
  const values = model.map((value) => -value);
  for (const literal of literals) values[Math.abs(literal)] = Math.sign(literal);
  checkModel(formula, values, question.assumptions);
  return literals;
}
