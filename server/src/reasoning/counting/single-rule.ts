/** A component of one rule is counted by a formula, where splitting would take the square of its length. */
import type { Budget, Task } from '../../solver/task';
import type { Propagator } from '../propagation/propagator';
import { shortfallOf } from '../propagation/rules';
import type { Component } from './components';

const TERMS_A_SLICE = 64;

/** Undefined if the component has several rules, or repeats a literal, or if the budget ends. */
export function* countSingleRule(
  { rows, variables }: Component,
  { rules, values }: Propagator,
  isCounted: Uint8Array,
  budget?: Budget,
): Task<bigint | undefined> {
  const [row] = rows;
  if (rows.length > 1) return undefined;
  for (let at = rules.offsets[row] + 1; at < rules.offsets[row + 1]; at++)
    if (rules.literals[at] === rules.literals[at - 1]) return undefined;
  const size = variables.reduce((sum, variable) => sum + isCounted[variable], 0);
  // The variables that are not counted may take whichever values help.
  const uncounted = variables.length - size;
  if (rules.isParity[row]) return 1n << BigInt(uncounted > 0 ? size : size - 1);
  const need = shortfallOf(rules, row, values) - uncounted;
  if (2 * need > size) return yield* subsetsUpTo(size - need, size, budget);
  const tooFew = yield* subsetsUpTo(need - 1, size, budget);
  return tooFew === undefined ? undefined : (1n << BigInt(size)) - tooFew;
}

function* subsetsUpTo(most: number, size: number, budget?: Budget): Task<bigint | undefined> {
  let sum = 0n;
  for (let chosen = 0, binomial = 1n; chosen <= most; chosen++) {
    sum += binomial;
    binomial = (binomial * BigInt(size - chosen)) / BigInt(chosen + 1);
    if ((chosen + 1) % TERMS_A_SLICE > 0) continue;
    if (budget?.isSpent) return undefined;
    yield;
  }
  return sum;
}
