/**
 * The arrays of the engine and the checker when they run as JavaScript. The WebAssembly build swaps this
 * file for arrays.wasm.ts, which has the same exports over raw memory. So portable code may use only
 * indexing and `length` on them, and must release what it no longer needs.
 */
import './numbers';

export type IntArray = Int32Array;
export type ByteArray = Int8Array;
export type FloatArray = Float64Array;

/**
 * Whether assertions are on: in the source and in the `checked` build, which the tests run. In the shipped
 * build it is false at compile time, so nothing behind `if (CHECKED)` is compiled at all.
 */
export const CHECKED: boolean = true;

/** An assertion. Write it as `if (CHECKED) invariant(...)`, with a claim that says what should hold. */
export function invariant(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`Assertion failed: ${claim}`);
}

export function newInts(length: i32): IntArray {
  return new Int32Array(length);
}

export function newBytes(length: i32): ByteArray {
  return new Int8Array(length);
}

export function newFloats(length: i32): FloatArray {
  return new Float64Array(length);
}

function copied<Items extends IntArray | ByteArray | FloatArray>(old: Items, fresh: Items): Items {
  fresh.set(old.subarray(0, fresh.length));
  return fresh;
}

/** Returns the array that replaces `old`. New items are zero. */
export function resizeInts(old: IntArray, length: i32): IntArray {
  return copied(old, newInts(length));
}

export function resizeBytes(old: ByteArray, length: i32): ByteArray {
  return copied(old, newBytes(length));
}

export function resizeFloats(old: FloatArray, length: i32): FloatArray {
  return copied(old, newFloats(length));
}

/** Like `resizeInts`, but keeps only `used` items and leaves the rest undefined, so they cost no memory yet. */
export function reserveInts(old: IntArray, used: i32, length: i32): IntArray {
  return copied(old.subarray(0, used), newInts(length));
}

/** Returns a zeroed array in place of the old one. A length of 0 gives the memory back. */
export function renewInts(old: IntArray, length: i32): IntArray {
  release(old);
  return newInts(length);
}

/** The ranges may overlap. */
export function copyInts(source: IntArray, from: i32, target: IntArray, to: i32, count: i32): void {
  target.set(source.subarray(from, from + count), to);
}

export function copyBytes(source: ByteArray, target: ByteArray, count: i32): void {
  target.set(source.subarray(0, count));
}

/** JavaScript collects its own garbage; here the check only catches a release of nothing. */
export function release<Items>(array: Items): void {
  invariant(array !== undefined, 'only an array is released');
}

/**
 * A place in an IntArray, for the hottest loops: an index here, an address in WebAssembly, where it saves a
 * register and an addition at each access, or about 3% of a search. It is valid until the array is replaced.
 */
export type Cursor = usize;

/** What to add to a cursor to move it one item on. */
export const STEP: usize = 1;

export function cursorAt(array: IntArray, index: i32): Cursor {
  invariant(index <= array.length, 'a cursor lies within its array');
  return index;
}

export function itemsBetween(from: Cursor, to: Cursor): i32 {
  return to - from;
}

export function readAt(array: IntArray, cursor: Cursor, ahead: i32): i32 {
  return array[cursor + ahead];
}

export function writeAt(array: IntArray, cursor: Cursor, ahead: i32, value: i32): void {
  array[cursor + ahead] = value;
}
