import { CHECKED, invariant, newInts, reserveInts, type IntArray } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { smaller } from '../support/arithmetic';
import { roomFor } from '../support/pair-lists';

/** A clause is the index of its header in the arena. */
export const NO_CLAUSE: i32 = 0;
export const FIRST_CLAUSE: i32 = 1;

// The header: flags, usage, LBD and search position in one word that is never 0; a tag; the size.
export const BITS: i32 = 0;
const TAG: i32 = 1;
export const SIZE: i32 = 2;
export const LITERALS: i32 = 3;

export enum Flag {
  Learnt = 1,
  Garbage = 2,
  /** For the use of one procedure at a time, which clears it again. */
  Marked = 4,
  Vivified = 8,
}

const USAGE_SHIFT: i32 = 4;
export const MAX_USAGE: i32 = 7;
const LBD_SHIFT: i32 = 7;
export const MAX_LBD: i32 = 63;
export const POSITION_SHIFT: i32 = 13;
const BELOW_POSITION: i32 = (1 << POSITION_SHIFT) - 1;
const MAX_POSITION: i32 = (1 << 18) - 1;

/** @inline */
export function withPosition(bits: i32, position: i32): i32 {
  return (bits & BELOW_POSITION) | (smaller(position, MAX_POSITION) << POSITION_SHIFT);
}

/** All clauses, one after another. The words that a shortened clause leaves behind are 0. */
export class Arena {
  words: IntArray = newInts(FIRST_CLAUSE);
  end: i32 = FIRST_CLAUSE;
  learntCount: i32 = 0;
  learntWords: i32 = 0;
  irredundantCount: i32 = 0;
  garbageWords: i32 = 0;
  /** Changes whenever clauses move. */
  generation: i32 = 0;

  reserve(extraWords: i32): void {
    const needed = this.end + extraWords;
    if (needed > this.words.length) this.words = reserveInts(this.words, this.end, roomFor(needed));
  }

  /** An `lbd` of 0 makes an irredundant clause. The tag is a given clause's label, or a learnt one's conflict. */
  allocate(literals: IntList, lbd: i32, tag: i32): i32 {
    const size = literals.size;
    this.reserve(LITERALS + size);
    const clause = this.end;
    const words = this.words;
    const bits = lbd > 0 ? Flag.Learnt | (smaller(lbd, MAX_LBD) << LBD_SHIFT) : 0;
    words[clause + BITS] = withPosition(bits, 2);
    words[clause + TAG] = tag;
    words[clause + SIZE] = size;
    for (let index = 0; index < size; index++) words[clause + LITERALS + index] = literals.get(index);
    this.end += LITERALS + size;
    this.tally(clause, 1);
    return clause;
  }

  /** @inline */
  next(clause: i32): i32 {
    let next = this.endOf(clause);
    while (next < this.end && this.words[next] === 0) next++;
    return next;
  }

  /** @inline */
  size(clause: i32): i32 {
    return this.words[clause + SIZE];
  }

  /** The clause's literals are `words[clause + LITERALS]` up to `words[endOf(clause)]`. @inline */
  endOf(clause: i32): i32 {
    return clause + LITERALS + this.size(clause);
  }

  /** @inline */
  literal(clause: i32, index: i32): i32 {
    return this.words[clause + LITERALS + index];
  }

  swap(clause: i32, first: i32, second: i32): void {
    const literal = this.literal(clause, first);
    this.words[clause + LITERALS + first] = this.literal(clause, second);
    this.words[clause + LITERALS + second] = literal;
  }

  copyLiterals(clause: i32, into: IntList): void {
    into.clear();
    for (let index = 0; index < this.size(clause); index++) into.push(this.literal(clause, index));
  }

  /** Whether any of the flags is set. @inline */
  has(clause: i32, flags: i32): boolean {
    return (this.words[clause + BITS] & flags) !== 0;
  }

  /** @inline */
  isIrredundant(clause: i32): boolean {
    return !this.has(clause, Flag.Learnt | Flag.Garbage);
  }

  /** @inline */
  isLearnt(clause: i32): boolean {
    return (this.words[clause + BITS] & (Flag.Learnt | Flag.Garbage)) === Flag.Learnt;
  }

  /** @inline */
  setFlag(clause: i32, flag: Flag): void {
    this.words[clause + BITS] |= flag;
  }

  /** @inline */
  clearFlag(clause: i32, flag: Flag): void {
    this.words[clause + BITS] &= ~flag;
  }

  tag(clause: i32): i32 {
    return this.words[clause + TAG];
  }

  setTag(clause: i32, tag: i32): void {
    this.words[clause + TAG] = tag;
  }

  /** @inline */
  lbd(clause: i32): i32 {
    return (this.words[clause + BITS] >> LBD_SHIFT) & MAX_LBD;
  }

  /** @inline */
  lowerLbd(clause: i32, lbd: i32): void {
    const excess = this.lbd(clause) - lbd;
    if (excess > 0) this.words[clause + BITS] -= excess << LBD_SHIFT;
  }

  /** Set to its maximum when the clause takes part in a conflict, and counted down at each reduction. @inline */
  usage(clause: i32): i32 {
    return (this.words[clause + BITS] >> USAGE_SHIFT) & MAX_USAGE;
  }

  /** @inline */
  markUsed(clause: i32): void {
    this.words[clause + BITS] |= MAX_USAGE << USAGE_SHIFT;
  }

  age(clause: i32): void {
    if (this.usage(clause) > 0) this.words[clause + BITS] -= 1 << USAGE_SHIFT;
  }

  /** Low for a clause worth keeping: by LBD, then by size. */
  rank(clause: i32): i32 {
    return (this.lbd(clause) << 16) | smaller(this.size(clause), 0xffff);
  }

  /** There must be no more literals than before. */
  replaceLiterals(clause: i32, literals: IntList): void {
    if (CHECKED) invariant(literals.size <= this.size(clause), 'arena: a clause never grows in place');
    const words = this.words;
    this.tally(clause, -1);
    for (let index = 0; index < this.size(clause); index++) {
      words[clause + LITERALS + index] = index < literals.size ? literals.get(index) : 0;
    }
    this.garbageWords += this.size(clause) - literals.size;
    words[clause + SIZE] = literals.size;
    words[clause + BITS] = withPosition(words[clause + BITS], 2);
    if (literals.size > 0) this.lowerLbd(clause, literals.size);
    this.tally(clause, 1);
  }

  markGarbage(clause: i32): void {
    if (CHECKED) invariant(!this.has(clause, Flag.Garbage), 'arena: a clause becomes garbage once');
    this.tally(clause, -1);
    this.garbageWords += LITERALS + this.size(clause);
    this.setFlag(clause, Flag.Garbage);
  }

  /** Returns the first word after the moved clause. A loop beats a bulk copy, which leaves WebAssembly for each call. */
  moveDown(clause: i32, target: i32): i32 {
    const length = LITERALS + this.size(clause);
    const words = this.words;
    if (target !== clause)
      for (let index = 0; index < length; index++) words[target + index] = words[clause + index];
    return target + length;
  }

  private tally(clause: i32, change: i32): void {
    if (this.has(clause, Flag.Learnt)) {
      this.learntCount += change;
      this.learntWords += change * (LITERALS + this.size(clause));
    } else this.irredundantCount += change;
  }
}
