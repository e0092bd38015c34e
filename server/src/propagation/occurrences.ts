import { rowCount, type ClauseList } from '../dimacs/formula';
import type { Task } from '../solver/task';
import { isPauseDue } from '../solver/pacing';

/** A dense index for a literal. The two signs of a variable are neighbours. */
export function slotOf(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/** The rows that hold a literal are `rows[starts[slot]]` up to `rows[starts[slot + 1]]`, once for each time. */
export interface Occurrences {
  starts: Int32Array;
  rows: Int32Array;
}

export function* indexOccurrences(list: ClauseList): Task<Occurrences> {
  const { literals, offsets } = list;
  const total = offsets[rowCount(list)];
  const starts = new Int32Array(2 * list.variableCount + 3);
  for (let at = 0; at < total; at++) starts[slotOf(literals[at])]++;
  for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
  const rows = new Int32Array(total);
  for (let row = rowCount(list) - 1; row >= 0; row--) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) rows[--starts[slotOf(literals[at])]] = row;
    if (isPauseDue(row)) yield;
  }
  return { starts, rows };
}
