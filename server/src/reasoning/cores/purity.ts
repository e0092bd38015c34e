/**
 * A literal whose negation is in no clause can be made true, so its clauses play no part in any core. A core
 * keeps a constraint's whole encoding, and this clears away what counts the literals that nothing else names.
 */
import { literalsOf, type ClauseList } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../pacing';
import { extractRows } from '../propagation/extract';
import { indexOccurrences, slotOf } from '../propagation/occurrences';

/** Any subset of `rows` is satisfiable just when its part in the result is. */
export function* withoutPureClauses(cnf: ClauseList, rows: Int32Array): Task<Int32Array> {
  const { list } = extractRows(cnf, rows);
  const occurrences = yield* indexOccurrences(list);
  const { starts } = occurrences;
  const counts = starts.subarray(1).map((end, slot) => end - starts[slot]);
  const pure = [...counts.keys()].filter((slot) => counts[slot ^ 1] === 0);
  const isRemoved = new Uint8Array(rows.length);
  for (let slot = pure.pop(), step = 0; slot !== undefined; slot = pure.pop()) {
    if (isPauseDue(step++)) yield;
    for (const row of occurrences.rows.subarray(starts[slot], starts[slot + 1])) {
      if (isRemoved[row]) continue;
      isRemoved[row] = 1;
      for (const literal of literalsOf(list, row))
        if (--counts[slotOf(literal)] === 0) pure.push(slotOf(-literal));
    }
  }
  return rows.filter((_, index) => !isRemoved[index]);
}
