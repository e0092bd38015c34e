import type { ClauseList } from '../../dimacs/formula';
import { valueOf } from '../../solver/check-model';
import type { Task } from '../../solver/task';
import { Propagator, type Ranking } from '../../propagation/propagator';
import { toRules } from '../../propagation/rules';

/** The number of steps that lead to a literal, counting a shared step each time. */
const BY_LENGTH: Ranking = (_, row, { rules, values, ranks }) => {
  let length = 1;
  for (let at = rules.offsets[row]; at < rules.offsets[row + 1]; at++) {
    if (valueOf(values, rules.literals[at]) < 0) length += ranks[Math.abs(rules.literals[at])];
  }
  return length;
};

/**
 * The clauses of a short refutation by propagation alone, if there is one. It is Dijkstra's search, where a
 * solver would return whichever chain it met first.
 */
export function* shortChain(clauses: ClauseList): Task<Int32Array | undefined> {
  const propagator = yield* Propagator.over(yield* toRules(clauses), BY_LENGTH);
  yield* propagator.settle();
  if (propagator.conflict === undefined) return undefined;
  const reasons = propagator.conflictCone().map((literal) => propagator.reasons[Math.abs(literal)]);
  return Int32Array.from(new Set(reasons).add(propagator.conflict)).sort();
}
