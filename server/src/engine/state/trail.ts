import {
  CHECKED,
  invariant,
  newBytes,
  newInts,
  resizeBytes,
  resizeInts,
  type ByteArray,
  type IntArray,
} from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { negate, variableOf } from '../support/literals';
import { NO_CLAUSE } from './arena';

// What analysis reads of a variable lies in one record, so that it costs one cache miss.
const LEVEL: i32 = 0;
const REASON: i32 = 1;
const POSITION: i32 = 2;
const MARKS: i32 = 3;
const RECORD_SHIFT: i32 = 2;

/**
 * The assignment, in the order in which it was made. After chronological backtracking a literal may stand
 * behind literals of higher levels, but never before its reason's.
 */
export class Trail {
  /** By literal: 1, -1, or 0 if unassigned. */
  values: ByteArray = newBytes(0);
  literals: IntArray = newInts(0);
  size: i32 = 0;
  /** The literals before this position have had their watches visited. */
  propagated: i32 = 0;
  level: i32 = 0;
  private records: IntArray = newInts(0);
  /** The position of the decision of level 1, 2 and so on. */
  private readonly levelStarts: IntList = new IntList();

  resize(capacity: i32): void {
    this.values = resizeBytes(this.values, 2 * capacity);
    this.literals = resizeInts(this.literals, capacity);
    this.records = resizeInts(this.records, capacity << RECORD_SHIFT);
  }

  /** @inline */
  assign(literal: i32, level: i32, reason: i32): void {
    if (CHECKED) invariant(this.values[literal] === 0, 'trail: only an open literal is assigned');
    if (CHECKED) invariant(level <= this.level, 'trail: no literal is assigned above the current level');
    const values = this.values;
    const records = this.records;
    const record = variableOf(literal) << RECORD_SHIFT;
    const position = this.size;
    values[literal] = 1;
    values[negate(literal)] = -1;
    records[record + LEVEL] = level;
    records[record + REASON] = reason;
    records[record + POSITION] = position;
    this.literals[position] = literal;
    this.size = position + 1;
  }

  decide(literal: i32): void {
    this.levelStarts.push(this.size);
    this.assign(literal, ++this.level, NO_CLAUSE);
  }

  /** @inline */
  place(literal: i32, position: i32): void {
    this.literals[position] = literal;
    this.records[(variableOf(literal) << RECORD_SHIFT) + POSITION] = position;
  }

  closeLevelsAbove(level: i32): void {
    this.level = level;
    this.levelStarts.size = level;
  }

  /** @inline */
  startOf(level: i32): i32 {
    return this.levelStarts.get(level - 1);
  }

  decisionAt(level: i32): i32 {
    return this.literals[this.startOf(level)];
  }

  /** The number of literals that hold whatever is decided. */
  rootSize(): i32 {
    return this.level === 0 ? this.size : this.startOf(1);
  }

  /** @inline */
  rootValue(literal: i32): i32 {
    const value = this.values[literal];
    return value !== 0 && this.levelOf(literal) === 0 ? value : 0;
  }

  // The rest take either literal of a variable.

  /** @inline */
  levelOf(literal: i32): i32 {
    return this.records[(variableOf(literal) << RECORD_SHIFT) + LEVEL];
  }

  /** @inline */
  reasonOf(literal: i32): i32 {
    return this.records[(variableOf(literal) << RECORD_SHIFT) + REASON];
  }

  setReason(literal: i32, reason: i32): void {
    this.records[(variableOf(literal) << RECORD_SHIFT) + REASON] = reason;
  }

  /** @inline */
  positionOf(literal: i32): i32 {
    return this.records[(variableOf(literal) << RECORD_SHIFT) + POSITION];
  }

  /** Scratch bits, 0 between procedures. @inline */
  marksOf(literal: i32): i32 {
    return this.records[(variableOf(literal) << RECORD_SHIFT) + MARKS];
  }

  /** @inline */
  setMarks(literal: i32, marks: i32): void {
    this.records[(variableOf(literal) << RECORD_SHIFT) + MARKS] = marks;
  }

  /** Clears the marks of the literals, and empties their list. */
  unmark(literals: IntList): void {
    for (let index = 0; index < literals.size; index++) this.setMarks(literals.get(index), 0);
    literals.clear();
  }
}
