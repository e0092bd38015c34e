/** A problem laid out for branch and bound. The hard clauses are numbered first, and then the soft ones. */
import { rowCount } from '../../../dimacs/formula';
import { indexByLiteral, slotOf, withoutRepeats } from '../flip-tables';
import type { Problem } from '../problem';

/** In `seconds`, for a clause of more than three literals. */
export const LONG = -1;

export interface Tables {
  variableCount: number;
  hardCount: number;
  /** Infinite for a hard clause. */
  weights: Float64Array;
  /** The soft clauses, in the order in which to assume them: heavy ones with few rivals first. */
  order: Int32Array;
  /** The literals of each clause as slots, from `offsets[clause]`. */
  slots: Int32Array;
  offsets: Int32Array;
  /** The clauses of each slot, from `starts[slot]`. */
  occurrences: Int32Array;
  starts: Int32Array;
  /** Beside each occurrence, the clause's other literals, or 0 where it has fewer. */
  firsts: Int32Array;
  seconds: Int32Array;
}

export function tablesOf(problem: Problem): Tables {
  const { variableCount } = problem.hard;
  const hardCount = rowCount(problem.hard);
  const list = withoutRepeats([problem.hard, problem.soft], variableCount);
  const { offsets } = list;
  const slots = list.literals.map(slotOf);
  const weights = new Float64Array(rowCount(list)).fill(Infinity);
  weights.set(problem.weights.map(Number), hardCount);
  const { occurrences, starts } = indexByLiteral(list);
  const [firsts, seconds] = [new Int32Array(slots.length), new Int32Array(slots.length)];
  for (let slot = 2; slot < 2 * variableCount + 2; slot++) {
    for (let at = starts[slot]; at < starts[slot + 1]; at++) {
      const [from, to] = [offsets[occurrences[at]], offsets[occurrences[at] + 1]];
      for (let other = from; other < to && seconds[at] === 0; other++) {
        if (slots[other] !== slot) (firsts[at] === 0 ? firsts : seconds)[at] = slots[other];
      }
      if (to - from > 3) seconds[at] = LONG;
    }
  }
  const rivalry = (clause: number): number => {
    const slot = slots[offsets[clause]] ^ 1;
    return (1 + starts[slot + 1] - starts[slot]) / weights[clause];
  };
  const order = Int32Array.from(problem.weights.keys(), (row) => hardCount + row)
    // A clause that always holds has been left empty.
    .filter((clause) => offsets[clause] < offsets[clause + 1])
    .sort((first, second) => rivalry(first) - rivalry(second));
  return { variableCount, hardCount, weights, order, slots, offsets, occurrences, starts, firsts, seconds };
}
