import { Solver } from '../../../server/src/library/solver/solver';
import { Dice, randomClauses } from '../../support/random-formulas';

export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export function solverOf(clauses, options = {}) {
  const solver = new Solver(options);
  solver.addClauses(clauses);
  return solver;
}

export const randomThreeSat = (variables, clauses) => randomClauses(new Dice(1), variables, clauses);

/** No search gets through it within the tests' limits. */
export const HARD = randomThreeSat(400, 1800);
