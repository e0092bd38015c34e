/**
 * The cache knows a component by 128 bits: the sum of one pseudo-random key for each of its variables,
 * shortened clauses and rules (Zobrist hashing, as in Ganak and sharpSAT-td). A sum needs no sorting.
 */
import { type IntArray } from '../portable/arrays';

export const KEY_SIZE: i32 = 4;

export enum KeyKind {
  Variable = 1,
  Clause,
  Rule,
}

const ROUNDS: i32 = 8;

/** @inline */
function rotated(word: i32, bits: i32): i32 {
  return (word << bits) | (word >>> (32 - bits));
}

/** Scrambles the item with ChaCha's quarter round, which is one to one. `amount` is a whole number. */
export function writeKey(target: IntArray, at: i32, kind: KeyKind, index: i32, amount: f64): void {
  const high = Math.floor(amount / 1073741824);
  let a = 0x61707865 ^ kind;
  let b = 0x3320646e ^ index;
  let c = 0x79622d32 ^ (high as i32);
  let d = 0x6b206574 ^ ((amount - high * 1073741824) as i32);
  for (let round = 0; round < ROUNDS; round++) {
    a = (a + b) | 0;
    d = rotated(d ^ a, 16);
    c = (c + d) | 0;
    b = rotated(b ^ c, 12);
    a = (a + b) | 0;
    d = rotated(d ^ a, 8);
    c = (c + d) | 0;
    b = rotated(b ^ c, 7);
  }
  target[at] = a;
  target[at + 1] = b;
  target[at + 2] = c;
  target[at + 3] = d;
}

/** @inline */
export function addKey(source: IntArray, from: i32, sum: IntArray, at: i32): void {
  sum[at] = (sum[at] + source[from]) | 0;
  sum[at + 1] = (sum[at + 1] + source[from + 1]) | 0;
  sum[at + 2] = (sum[at + 2] + source[from + 2]) | 0;
  sum[at + 3] = (sum[at + 3] + source[from + 3]) | 0;
}
