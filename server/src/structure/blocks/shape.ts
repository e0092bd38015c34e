/** An encoder writes the same block many times over. A hash of its shape lets each be read once. */
import type { ClauseList } from '../../dimacs/formula';
import { slotOf } from '../../propagation/occurrences';

export interface Shape {
  /** The same for two blocks if numbering their variables by first use makes them equal. */
  key: number;
  /** In the order of their first use, from 1. */
  variables: number[];
}

/** `numbers` is scratch space by variable, all 0 before and after. */
export function shapeOf(
  { clauses, isHelper }: { clauses: ClauseList; isHelper: Uint8Array },
  rows: number[],
  switches: number[],
  numbers: Int32Array,
): Shape {
  const { literals, offsets } = clauses;
  const variables = [0];
  let low = 0;
  let high = 0;
  for (const row of rows) {
    const end = offsets[row + 1];
    for (let at = offsets[row]; at < end; at++) {
      const variable = Math.abs(literals[at]);
      numbers[variable] ||= variables.push(variable) - 1;
      const flags = 4 * isHelper[variable] + (literals[at] < 0 ? 2 : 0) + (at + 1 === end ? 1 : 0);
      const code = 8 * numbers[variable] + flags;
      low = mixLow(low, code);
      high = mixHigh(high, code);
    }
  }
  for (const literal of switches) {
    const code = ~slotOf(Math.sign(literal) * numbers[Math.abs(literal)]);
    low = mixLow(low, code);
    high = mixHigh(high, code);
  }
  for (const variable of variables) numbers[variable] = 0;
  return { key: (low >>> 0) + 2 ** 32 * (high >>> 11), variables };
}

/** The two halves of a hash. */
function mixLow(hash: number, code: number): number {
  return (Math.imul(hash ^ code, 0x9e3779b1) + (hash >>> 15)) | 0;
}

function mixHigh(hash: number, code: number): number {
  return Math.imul(hash + code, 0x85ebca6b) ^ (hash >>> 13);
}
