/** Finds the clauses that repeat an earlier one, given a hash of each that ignores the order of literals. */
import type { Formula } from '../formula';

/** The hash of a constraint that takes no part. */
export const SKIPPED = 0;

export function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) ^ (mixed >>> 16);
}

function powerOfTwoAbove(count: number): number {
  return 2 ** Math.ceil(Math.log2(count + 64));
}

/**
 * The few clauses that share part of their hash with another. Two bits for each part, "seen" and "seen
 * again", fit into the cache where a table of all clauses would not.
 */
function findSuspects(hashes: Int32Array): number[] {
  const words = new Int32Array(powerOfTwoAbove(hashes.length / 3));
  const mask = words.length - 1;
  for (let index = 0; index < hashes.length; index++) {
    const hash = hashes[index];
    const seen = 1 << ((hash >>> 28) << 1);
    words[hash & mask] |= seen | ((words[hash & mask] & seen) << 1);
  }
  const suspects: number[] = [];
  for (let index = 0; index < hashes.length; index++) {
    const hash = hashes[index];
    if (words[hash & mask] & (2 << ((hash >>> 28) << 1)) && hash !== SKIPPED) suspects.push(index);
  }
  return suspects;
}

/** No clause with a hash may hold a variable twice. `marks` has an item for each variable, and is overwritten. */
export function findRepeatedClauses(
  formula: Formula,
  hashes: Int32Array,
  marks: Int32Array,
  onRepeat: (index: number, earlier: number) => void,
): void {
  const suspects = findSuspects(hashes);
  // Pairs of a hash and its clause.
  const slots = new Int32Array(powerOfTwoAbove(3 * suspects.length));
  const mask = slots.length - 2;
  for (const index of suspects) {
    const hash = hashes[index];
    let slot = scramble(hash) & mask;
    while (
      slots[slot] !== SKIPPED &&
      !(slots[slot] === hash && isSame(formula, marks, slots[slot + 1], index))
    )
      slot = (slot + 2) & mask;
    if (slots[slot] !== SKIPPED) onRepeat(index, slots[slot + 1]);
    else {
      slots[slot] = hash;
      slots[slot + 1] = index;
    }
  }
}

function isSame(
  { offsets, literals, groups }: Formula,
  marks: Int32Array,
  earlier: number,
  index: number,
): boolean {
  if (offsets[earlier + 1] - offsets[earlier] !== offsets[index + 1] - offsets[index]) return false;
  for (let at = offsets[earlier]; at < offsets[earlier + 1]; at++) marks[Math.abs(literals[at])] = 0;
  for (let at = offsets[index]; at < offsets[index + 1]; at++) marks[Math.abs(literals[at])] = literals[at];
  for (let at = offsets[earlier]; at < offsets[earlier + 1]; at++)
    if (marks[Math.abs(literals[at])] !== literals[at]) return false;
  return groups?.[earlier] === groups?.[index];
}
