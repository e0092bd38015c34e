import type { Model } from '../reasoning/question';

/** Solvers leave out variables that do not matter, and those are taken as false. Helper variables are dropped. */
export function modelOf(literals: Iterable<number>, variableCount: number): Model {
  const model = new Int8Array(variableCount + 1).fill(-1, 1);
  for (const literal of literals) if (literal > 0 && literal <= variableCount) model[literal] = 1;
  return model;
}
