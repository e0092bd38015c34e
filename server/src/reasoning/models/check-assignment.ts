import { rowCount, type Formula } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { hardPart } from '../optimising/soft-clauses';
import { isPauseDue } from '../../solver/pacing';
import { isViolated, toRules } from '../../propagation/rules';

/**
 * The indices of the constraints that fail however the variables without a value are set. If there is none,
 * solve with the literals as assumptions: a model completes them, and a core says why nothing can.
 */
export function* violatedConstraints(formula: Formula, literals: readonly number[]): Task<number[]> {
  const values = new Int8Array(formula.variableCount + 1);
  for (const literal of literals) values[Math.abs(literal)] = Math.sign(literal);
  const rules = yield* toRules(hardPart(formula));
  const violated: number[] = [];
  for (let row = 0; row < rowCount(rules); row++) {
    if (isViolated(rules, row, values)) violated.push(row);
    if (isPauseDue(row)) yield;
  }
  return violated;
}
