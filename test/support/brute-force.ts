/** Truth that no solver produced: every assignment, tried in turn. */
import type { ClauseList } from '../../server/src/dimacs/formula';

export type Clauses = readonly (readonly number[])[];

/** Bit v - 1 of an assignment is the value of variable v. */
export function bruteForceModels(variableCount: number, clauses: Clauses, limit = Infinity): number[] {
  const mask = (clause, sign) =>
    clause.reduce((bits, literal) => (literal * sign > 0 ? bits | (1 << (literal * sign - 1)) : bits), 0);
  const positives = clauses.map((clause) => mask(clause, 1));
  const negatives = clauses.map((clause) => mask(clause, -1));
  const models: number[] = [];
  for (let bits = 0; bits < 1 << variableCount && models.length < limit; bits++) {
    let index = 0;
    while (index < clauses.length && ((bits & positives[index]) | (~bits & negatives[index])) !== 0) index++;
    if (index === clauses.length) models.push(bits);
  }
  return models;
}

export function isSatisfiable(variableCount: number, clauses: Clauses): boolean {
  return bruteForceModels(variableCount, clauses, 1).length > 0;
}

/** `model` holds 1 or -1 at the index of each variable. */
export function satisfies(model: ArrayLike<number>, clauses: Clauses): boolean {
  return clauses.every((clause) => clause.some((literal) => model[Math.abs(literal)] === Math.sign(literal)));
}

export function clauseListOf(variableCount: number, clauses: Clauses): ClauseList {
  const offsets = new Int32Array(clauses.length + 1);
  clauses.forEach((clause, index) => (offsets[index + 1] = offsets[index] + clause.length));
  return { variableCount, literals: Int32Array.from(clauses.flat()), offsets };
}

export function unitsOf(literals: readonly number[]): number[][] {
  return literals.map((literal) => [literal]);
}
