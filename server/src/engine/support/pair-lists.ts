import { copyInts, newInts, reserveInts, resizeInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { larger, smaller } from './arithmetic';
import type { Sorter } from './sorter';

const START: i32 = 0;
const END: i32 = 1;
const LIMIT: i32 = 2;
const FIELDS: i32 = 3;

/** Just under the 1 GiB that one allocation may have. */
export const MAX_WORDS: i32 = 268_000_000;

/** The size to reserve for `needed` words. Pages that are never written cost no memory, so it is generous. */
export function roomFor(needed: i32): i32 {
  const spare = needed < 1 << 24 ? needed + 4096 : needed >> 2;
  return larger(needed, smaller(needed + spare, MAX_WORDS));
}

/** The lists spread to over twice their size as pairs move, and each copy of a large pool leaves its memory behind. */
function poolRoomFor(needed: i32): i32 {
  if (needed < 1 << 24) return roomFor(needed);
  return larger(roomFor(needed), smaller(needed + (3 << 24), MAX_WORDS));
}

/**
 * Many growing lists of integer pairs in one pool. A full list moves to the end of the pool, and the gaps
 * go when the lists are laid out anew. Any `push` may replace `pool`, but no other list's place in it.
 */
export class PairLists {
  pool: IntArray = newInts(0);
  private headers: IntArray = newInts(0);
  private used: i32 = 0;
  /** What `used` was when there were last no gaps. */
  private usedWhenTight: i32 = 0;
  private readonly byPlace: IntList = new IntList();

  resize(listCount: i32): void {
    this.headers = resizeInts(this.headers, listCount * FIELDS);
  }

  /** @inline */
  start(list: i32): i32 {
    return this.headers[list * FIELDS + START];
  }

  /** @inline */
  end(list: i32): i32 {
    return this.headers[list * FIELDS + END];
  }

  /** @inline */
  setEnd(list: i32, end: i32): void {
    this.headers[list * FIELDS + END] = end;
  }

  /** @inline */
  size(list: i32): i32 {
    return (this.end(list) - this.start(list)) >> 1;
  }

  /** @inline */
  push(list: i32, first: i32, second: i32): void {
    const headers = this.headers;
    const header = list * FIELDS;
    let end = headers[header + END];
    if (end === headers[header + LIMIT]) end = this.enlarge(header);
    const pool = this.pool;
    pool[end] = first;
    pool[end + 1] = second;
    headers[header + END] = end + 2;
  }

  empty(list: i32): void {
    this.setEnd(list, this.start(list));
  }

  /** Removes the pair whose second half is `second`, and keeps the order of the rest. */
  remove(list: i32, second: i32): void {
    const end = this.end(list) - 2;
    let place = this.start(list);
    while (this.pool[place + 1] !== second) place += 2;
    copyInts(this.pool, place + 2, this.pool, place, end - place);
    this.setEnd(list, end);
  }

  /** Empties all lists. To fill them without moves, `expect` each pair and `layOut` before the pushes. */
  clear(): void {
    const headers = this.headers;
    for (let index = 0, length = headers.length; index < length; index++) headers[index] = 0;
    this.used = 0;
  }

  /** With `isFront` 1, the pair is to come before all others, and the list is filled with `place`. @inline */
  expect(list: i32, isFront: i32): void {
    const headers = this.headers;
    headers[list * FIELDS + LIMIT] += 2;
    headers[list * FIELDS + END] += 2 * isFront;
  }

  /** Adds an expected pair. Until `joinFronts`, START, the field before END, is where the front ends. @inline */
  place(list: i32, isFront: i32, first: i32, second: i32): void {
    const headers = this.headers;
    const pool = this.pool;
    const field = list * FIELDS + END - isFront;
    const at = headers[field];
    pool[at] = first;
    pool[at + 1] = second;
    headers[field] = at + 2;
  }

  joinFronts(): void {
    const headers = this.headers;
    for (let header = 0, start = 0, length = headers.length; header < length; header += FIELDS) {
      headers[header + START] = start;
      start = headers[header + LIMIT];
    }
  }

  layOut(): void {
    const headers = this.headers;
    let used = 0;
    for (let header = 0, length = headers.length; header < length; header += FIELDS) {
      const expected = headers[header + LIMIT];
      headers[header + START] = used;
      headers[header + END] += used;
      used += expected + ((expected >> 3) << 1);
      headers[header + LIMIT] = used;
    }
    this.claim(used);
    this.usedWhenTight = used;
  }

  /** Closes the gaps once the lists have spread by half. Any list may move, but none changes. */
  tidy(sorter: Sorter): void {
    if (this.used - this.usedWhenTight <= this.usedWhenTight >> 1) return;
    const headers = this.headers;
    for (let header = 0; header < headers.length; header += FIELDS)
      sorter.add(header, headers[header + START]);
    sorter.sortInto(this.byPlace);
    this.used = 0;
    for (let index = 0; index < this.byPlace.size; index++) {
      const header = this.byPlace.get(index);
      const words = headers[header + END] - headers[header + START];
      copyInts(this.pool, headers[header + START], this.pool, this.used, words);
      headers[header + START] = this.used;
      this.used += words;
      headers[header + END] = this.used;
      headers[header + LIMIT] = this.used;
    }
    // Tidying visits every list, so the next one waits until the pool has grown by a comparable amount.
    this.usedWhenTight = larger(this.used, larger(this.usedWhenTight, headers.length >> 2));
  }

  private claim(words: i32): void {
    const needed = this.used + words;
    if (needed > this.pool.length) this.pool = reserveInts(this.pool, this.used, poolRoomFor(needed));
    this.used = needed;
  }

  private enlarge(header: i32): i32 {
    const headers = this.headers;
    const words = headers[header + END] - headers[header + START];
    const start = this.used;
    this.claim(2 * words + 4);
    const pool = this.pool;
    for (let index = 0, from = headers[header + START]; index < words; index++)
      pool[start + index] = pool[from + index];
    headers[header + START] = start;
    headers[header + LIMIT] = this.used;
    return start + words;
  }
}
