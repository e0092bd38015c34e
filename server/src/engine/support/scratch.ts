import { newInts, release, type IntArray } from '../../portable/arrays';

/** Returns a zeroed array in place of the old one. A length of 0 gives the memory back. */
export function renewInts(old: IntArray, length: i32): IntArray {
  release(old);
  return newInts(length);
}
