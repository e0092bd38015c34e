import { newInts, resizeInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { Trail } from '../state/trail';

/** What analysis knows about a variable. */
export enum Mark {
  /** Met on the way from the conflict. Below the conflict level, that puts it in the clause. */
  Seen = 1,
  Implied = 2,
  NotImplied = 4,
  /** Waiting to be resolved while its level is shrunk. */
  Open = 8,
}

const COUNT: i32 = 0;
const EARLIEST: i32 = 1;
const FIELDS: i32 = 2;

/** The clause under construction. Its literals are all false, and the one of the conflict level is first. */
export class LearntClause {
  readonly literals: IntList = new IntList();
  /** The levels of all literals but the first. */
  readonly levels: IntList = new IntList();
  /** The literals met on the way from the conflict, which are the ones to bump. */
  readonly seen: IntList = new IntList();
  /** Other literals with marks to clear. */
  readonly marked: IntList = new IntList();
  private byLevel: IntArray = newInts(0);

  constructor(private readonly trail: Trail) {}

  begin(): void {
    const needed = (this.trail.level + 1) * FIELDS;
    if (needed > this.byLevel.length) this.byLevel = resizeInts(this.byLevel, 2 * needed);
    this.literals.clear();
    this.literals.push(0);
  }

  /** @inline */
  add(literal: i32, level: i32): void {
    const byLevel = this.byLevel;
    const record = level * FIELDS;
    const position = this.trail.positionOf(literal);
    const count = byLevel[record + COUNT];
    if (count === 0) this.levels.push(level);
    if (count === 0 || position < byLevel[record + EARLIEST]) byLevel[record + EARLIEST] = position;
    byLevel[record + COUNT] = count + 1;
    this.literals.push(literal);
  }

  /** The number of literals that the level had before minimisation. @inline */
  countAt(level: i32): i32 {
    return this.byLevel[level * FIELDS + COUNT];
  }

  /** The first trail position among them. @inline */
  earliestAt(level: i32): i32 {
    return this.byLevel[level * FIELDS + EARLIEST];
  }

  /** @inline */
  mark(literal: i32, mark: Mark): void {
    const marks = this.trail.marksOf(literal);
    if (marks === 0) this.marked.push(literal);
    this.trail.setMarks(literal, marks | mark);
  }

  /** Clears everything but the literals. */
  end(): void {
    while (this.levels.size > 0) this.byLevel[this.levels.pop() * FIELDS + COUNT] = 0;
    this.trail.unmark(this.seen);
    this.trail.unmark(this.marked);
  }
}
