/** What is left of some clauses under an assignment, in the tidy form that the pattern finders share. */
import { literalsOf, type ClauseList } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { valueOf } from '../../solver/check-model';
import { IntBuffer } from '../../solver/int-buffer';
import type { Task } from '../../solver/task';
import { stagesInOrder, type Encoding, type Recovered } from '../constraint';

const LONGEST_CLAUSE = 64;

/** Each clause has two or more literals, sorted by variable, and no variable twice. */
export interface Residue extends ClauseList {
  source: ClauseList;
  /** The source's row of each clause. */
  rows: Int32Array;
}

export function* residueOf(source: ClauseList, rows: ArrayLike<number>, values?: Int8Array): Task<Residue> {
  const [literals, offsets, kept] = [new IntBuffer(), new IntBuffer(), new IntBuffer()];
  offsets.push(0);
  for (let index = 0; index < rows.length; index++) {
    const start = literals.size;
    if (appendOpen(literals, source, rows[index], values) && literals.size - start >= 2) {
      offsets.push(literals.size);
      kept.push(rows[index]);
    } else literals.size = start;
    if (isPauseDue(index)) yield;
  }
  const { variableCount } = source;
  return { variableCount, literals: literals.view(), offsets: offsets.view(), source, rows: kept.view() };
}

/** An insertion sort. Returns false for a clause that is satisfied, or too long to be part of a pattern. */
function appendOpen(
  buffer: IntBuffer,
  { literals, offsets }: ClauseList,
  row: number,
  values?: Int8Array,
): boolean {
  if (offsets[row + 1] - offsets[row] > LONGEST_CLAUSE) return false;
  const start = buffer.size;
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    const literal = literals[at];
    const value = values ? valueOf(values, literal) : 0;
    if (value > 0) return false;
    if (value < 0) continue;
    let place = buffer.size;
    while (place > start && Math.abs(buffer.items[place - 1]) > Math.abs(literal)) place--;
    const before = place > start ? buffer.items[place - 1] : 0;
    if (before === -literal) return false;
    if (before === literal) continue;
    buffer.push(0);
    for (let index = buffer.size - 1; index > place; index--) buffer.items[index] = buffer.items[index - 1];
    buffer.items[place] = literal;
  }
  return true;
}

/** The constraint that these clauses of the residue spell out. What the assignment took from them switches it on. */
export function spelledOut(
  { source, rows: sourceRows }: Residue,
  clauses: Iterable<number>,
  encoding: Encoding,
  claim: Pick<Recovered, 'kind' | 'literals' | 'bound'>,
): Recovered {
  const rows = Array.from(clauses, (clause) => sourceRows[clause]).sort((a, b) => a - b);
  const variables = new Set(claim.literals.map(Math.abs));
  const when = new Set<number>();
  for (const row of rows)
    for (let at = source.offsets[row]; at < source.offsets[row + 1]; at++)
      if (!variables.has(Math.abs(source.literals[at]))) when.add(-source.literals[at]);
  return {
    ...claim,
    when: [...when],
    encoding,
    rows,
    helpers: [],
    proof: () => stagesInOrder([...variables], rows, (row) => literalsOf(source, row)),
  };
}

/** A number of 44 bits. Sums of these name sets of literals exactly enough, since the checker has the last word. */
export function fingerprint(literal: number): number {
  let low = Math.imul(literal ^ (literal >>> 15), 0x9e3779b1);
  low = Math.imul(low ^ (low >>> 13), 0x85ebca6b);
  low ^= low >>> 16;
  return (low >>> 0) + 2 ** 32 * (Math.imul(low + literal, 0xc2b2ae35) >>> 20);
}

/** The same for the same literals in any order. */
export function fingerprintOfSet(literals: ArrayLike<number>, from = 0, to = literals.length): number {
  let sum = 0;
  for (let at = from; at < to; at++) {
    sum += fingerprint(literals[at]);
    if (sum >= 2 ** 52) sum -= 2 ** 52;
  }
  return sum;
}
