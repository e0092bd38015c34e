/**
 * The WebAssembly form of arrays.ts. An array is the address of its first item, with its length stored just
 * before, so that `array[index]` compiles to a single load.
 */

export const CHECKED: boolean = !ASC_NO_ASSERT;

/** Keeps the items aligned as the allocator aligns its blocks. */
const HEADER_BYTES: usize = 16;

/** @inline */
export function invariant(holds: boolean, claim: string): void {
  assert(holds, claim);
}

/** @inline */
function lengthAt(address: usize): i32 {
  return load<i32>(address - HEADER_BYTES);
}

/** @inline */
function itemAt(address: usize, index: i32, shift: i32): usize {
  if (CHECKED) assert(index >= 0 && index < lengthAt(address), 'an index lies within its array');
  return address + ((index as usize) << (shift as usize));
}

/** @unmanaged */
export class IntArray {
  [index: number]: i32;

  get length(): i32 {
    return lengthAt(changetype<usize>(this));
  }

  /** @inline @operator("[]") */
  read(index: i32): i32 {
    return load<i32>(itemAt(changetype<usize>(this), index, 2));
  }

  /** @inline @operator("[]=") */
  write(index: i32, value: i32): void {
    store<i32>(itemAt(changetype<usize>(this), index, 2), value);
  }
}

/** @unmanaged */
export class ByteArray {
  [index: number]: i32;

  get length(): i32 {
    return lengthAt(changetype<usize>(this));
  }

  /** @inline @operator("[]") */
  read(index: i32): i32 {
    return load<i8>(itemAt(changetype<usize>(this), index, 0)) as i32;
  }

  /** @inline @operator("[]=") */
  write(index: i32, value: i32): void {
    store<i8>(itemAt(changetype<usize>(this), index, 0), value);
  }
}

/** @unmanaged */
export class FloatArray {
  [index: number]: f64;

  get length(): i32 {
    return lengthAt(changetype<usize>(this));
  }

  /** @inline @operator("[]") */
  read(index: i32): f64 {
    return load<f64>(itemAt(changetype<usize>(this), index, 3));
  }

  /** @inline @operator("[]=") */
  write(index: i32, value: f64): void {
    store<f64>(itemAt(changetype<usize>(this), index, 3), value);
  }
}

function allocate(length: i32, shift: usize): usize {
  // A size that wraps around must fail like any other request past the allocator's 1 GiB.
  if (length < 0 || (length as usize) >= (1 << 30) >> shift) unreachable();
  const block = heap.alloc(((length as usize) << shift) + HEADER_BYTES);
  store<i32>(block, length);
  return block + HEADER_BYTES;
}

function allocateZeroed(length: i32, shift: usize): usize {
  const address = allocate(length, shift);
  memory.fill(address, 0, (length as usize) << shift);
  return address;
}

function moved(old: usize, kept: i32, length: i32, shift: usize): usize {
  const address = allocate(length, shift);
  memory.copy(address, old, (kept as usize) << shift);
  heap.free(old - HEADER_BYTES);
  return address;
}

function resized(old: usize, length: i32, shift: usize): usize {
  const kept = lengthAt(old) < length ? lengthAt(old) : length;
  const address = moved(old, kept, length, shift);
  memory.fill(address + ((kept as usize) << shift), 0, ((length - kept) as usize) << shift);
  return address;
}

export function newInts(length: i32): IntArray {
  return changetype<IntArray>(allocateZeroed(length, 2));
}

export function newBytes(length: i32): ByteArray {
  return changetype<ByteArray>(allocateZeroed(length, 0));
}

export function newFloats(length: i32): FloatArray {
  return changetype<FloatArray>(allocateZeroed(length, 3));
}

export function resizeInts(old: IntArray, length: i32): IntArray {
  return changetype<IntArray>(resized(changetype<usize>(old), length, 2));
}

export function resizeBytes(old: ByteArray, length: i32): ByteArray {
  return changetype<ByteArray>(resized(changetype<usize>(old), length, 0));
}

export function resizeFloats(old: FloatArray, length: i32): FloatArray {
  return changetype<FloatArray>(resized(changetype<usize>(old), length, 3));
}

export function reserveInts(old: IntArray, used: i32, length: i32): IntArray {
  return changetype<IntArray>(moved(changetype<usize>(old), used, length, 2));
}

export function renewInts(old: IntArray, length: i32): IntArray {
  release(old);
  return newInts(length);
}

export function copyInts(source: IntArray, from: i32, target: IntArray, to: i32, count: i32): void {
  if (count === 0) return;
  if (CHECKED) assert(from + count <= source.length && to + count <= target.length, 'a copy fits its arrays');
  const destination = itemAt(changetype<usize>(target), to, 2);
  memory.copy(destination, itemAt(changetype<usize>(source), from, 2), (count as usize) << 2);
}

export function copyBytes(source: ByteArray, target: ByteArray, count: i32): void {
  if (CHECKED) assert(count <= source.length && count <= target.length, 'a copy fits its arrays');
  memory.copy(changetype<usize>(target), changetype<usize>(source), count as usize);
}

export function release<Items>(array: Items): void {
  heap.free(changetype<usize>(array) - HEADER_BYTES);
}

export type Cursor = usize;

export const STEP: usize = 4;

/** @inline */
export function cursorAt(array: IntArray, index: i32): Cursor {
  return changetype<usize>(array) + ((index as usize) << 2);
}

/** @inline */
export function itemsBetween(from: Cursor, to: Cursor): i32 {
  return ((to - from) as i32) >> 2;
}

/** @inline */
export function readAt(array: IntArray, cursor: Cursor, ahead: i32): i32 {
  if (CHECKED) itemAt(changetype<usize>(array), itemsBetween(cursorAt(array, 0), cursor) + ahead, 2);
  return load<i32>(cursor + (ahead as usize) * STEP);
}

/** @inline */
export function writeAt(array: IntArray, cursor: Cursor, ahead: i32, value: i32): void {
  if (CHECKED) readAt(array, cursor, ahead);
  store<i32>(cursor + (ahead as usize) * STEP, value);
}
