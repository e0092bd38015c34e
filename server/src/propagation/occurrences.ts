import { rowCount, type ClauseList } from '../dimacs/formula';
import type { Task } from '../solver/task';

const ROWS_A_SLICE = 0x4000;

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
  const starts = endsOfSlots(list);
  const occurrences = { starts, rows: new Int32Array(starts[starts.length - 1]) };
  for (let end = rowCount(list); end > 0; end -= ROWS_A_SLICE) {
    enterRows(list, Math.max(0, end - ROWS_A_SLICE), end, occurrences);
    if (end > ROWS_A_SLICE) yield;
  }
  return occurrences;
}

function endsOfSlots(list: ClauseList): Int32Array {
  const { literals } = list;
  const total = list.offsets[rowCount(list)];
  const ends = new Int32Array(2 * list.variableCount + 3);
  for (let at = 0; at < total; at++) ends[slotOf(literals[at])]++;
  for (let slot = 1; slot < ends.length; slot++) ends[slot] += ends[slot - 1];
  return ends;
}

/** Fills each literal's list from its end. */
function enterRows(
  { literals, offsets }: ClauseList,
  from: number,
  to: number,
  { starts, rows }: Occurrences,
): void {
  for (let row = to - 1; row >= from; row--)
    for (let at = offsets[row]; at < offsets[row + 1]; at++) rows[--starts[slotOf(literals[at])]] = row;
}
