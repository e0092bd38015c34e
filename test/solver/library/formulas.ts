import { Solver } from '../../../server/src/solver/library/solver';

export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export function solverOf(clauses, options = {}) {
  const solver = new Solver(options);
  solver.addClauses(clauses);
  return solver;
}

/** One pigeon more than holes: unsatisfiable, and out of reach from 11 holes on. */
export function pigeons(holes) {
  const sits = (pigeon, hole) => (pigeon - 1) * holes + hole;
  const apart = (hole) =>
    upTo(holes + 1).flatMap((one) => upTo(one - 1).map((other) => [-sits(one, hole), -sits(other, hole)]));
  return [
    ...upTo(holes + 1).map((pigeon) => upTo(holes).map((hole) => sits(pigeon, hole))),
    ...upTo(holes).flatMap(apart),
  ];
}

export function randomThreeSat(variables, clauses, seed = 1) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return upTo(clauses).map(() => upTo(3).map(() => (1 + below(variables)) * (below(2) ? 1 : -1)));
}

/** No search gets through it within the tests' limits. */
export const HARD = randomThreeSat(400, 1800);
