import {
  CHECKED,
  cursorAt,
  invariant,
  itemsBetween,
  newInts,
  readAt,
  reserveInts,
  STEP,
  writeAt,
  type Cursor,
  type IntArray,
} from '../../portable/arrays';
import { PairLists } from '../support/pair-lists';
import { FIRST_CLAUSE, Flag, type Arena } from './arena';

enum Stage {
  Disconnected,
  Counting,
  Adding,
  Connected,
}

const WORDS_A_STEP: i32 = 1 << 17;

/** @inline */
export function clauseOfWatch(watch: i32): i32 {
  return watch >> 1;
}

/** @inline */
export function isBinaryWatch(watch: i32): boolean {
  return (watch & 1) !== 0;
}

/**
 * For each literal, the clauses that have it among their first two literals. A pair is a blocking literal
 * and a watch. While connected, every clause of two or more literals that is not garbage is watched.
 */
export class Watches {
  readonly lists: PairLists = new PairLists();
  /** Where an interrupted visit of the list under propagation goes on, in words from its start. */
  resumeOffset: i32 = 0;
  /** The watches that leave the list under propagation: a pair, and the literal whose list it goes to. */
  private moves: IntArray = newInts(0);
  private stage: Stage = Stage.Disconnected;
  private cursor: i32 = FIRST_CLAUSE;

  constructor(private readonly arena: Arena) {}

  /** @inline */
  areConnected(): boolean {
    return this.stage === Stage.Connected;
  }

  /** @inline */
  attach(clause: i32): void {
    if (CHECKED) invariant(this.arena.size(clause) > 1, 'watches: a watched clause has two literals');
    const first = this.arena.literal(clause, 0);
    const second = this.arena.literal(clause, 1);
    const watch = this.watchOf(clause);
    this.lists.push(first, second, watch);
    this.lists.push(second, first, watch);
  }

  detach(clause: i32): void {
    this.lists.remove(this.arena.literal(clause, 0), this.watchOf(clause));
    this.lists.remove(this.arena.literal(clause, 1), this.watchOf(clause));
    this.resumeOffset = 0;
  }

  /** Leaves binary clauses alone, which are not forgotten. */
  detachGarbage(literal: i32): void {
    const lists = this.lists;
    const pool = lists.pool;
    let write = lists.start(literal);
    for (let read = write, end = lists.end(literal); read < end; read += 2) {
      const watch = pool[read + 1];
      if (!isBinaryWatch(watch) && this.arena.has(clauseOfWatch(watch), Flag.Garbage)) continue;
      pool[write++] = pool[read];
      pool[write++] = watch;
    }
    lists.setEnd(literal, write);
    this.resumeOffset = 0;
  }

  /** Returns room for all of the literal's watches to move. @inline */
  prepareMoves(literal: i32): IntArray {
    const needed = 3 * this.lists.size(literal);
    if (needed > this.moves.length) this.moves = reserveInts(this.moves, 0, 2 * needed);
    return this.moves;
  }

  /** Keeps the watches before `write` and those from `read` on. @inline */
  closeVisit(literal: i32, read: Cursor, write: Cursor, isResumed: boolean): void {
    const lists = this.lists;
    const pool = lists.pool;
    const gap = itemsBetween(write, read);
    this.resumeOffset = isResumed ? itemsBetween(cursorAt(pool, lists.start(literal)), write) : 0;
    if (gap === 0) return;
    const end = lists.end(literal) - gap;
    for (let place = write, last = cursorAt(pool, end); place !== last; place += 2 * STEP) {
      writeAt(pool, place, 0, readAt(pool, place, gap));
      writeAt(pool, place, 1, readAt(pool, place, gap + 1));
    }
    lists.setEnd(literal, end);
  }

  /** @inline */
  applyMoves(end: Cursor): void {
    const moves = this.moves;
    for (let move = cursorAt(moves, 0); move !== end; move += 3 * STEP) {
      this.lists.push(readAt(moves, move, 2), readAt(moves, move, 0), readAt(moves, move, 1));
    }
  }

  disconnect(): void {
    this.stage = Stage.Disconnected;
    this.resumeOffset = 0;
  }

  connect(): void {
    while (!this.areConnected()) this.connectSome();
  }

  /** Binary clauses go first in each list, since they propagate without a look at the arena. */
  connectSome(): void {
    if (this.stage === Stage.Disconnected) this.lists.clear();
    else {
      this.passOverSome();
      if (this.cursor < this.arena.end) return;
    }
    if (this.stage === Stage.Counting) this.lists.layOut();
    if (this.stage === Stage.Adding) this.lists.joinFronts();
    this.stage++;
    this.cursor = FIRST_CLAUSE;
  }

  private passOverSome(): void {
    const arena = this.arena;
    const lists = this.lists;
    const isCounting = this.stage === Stage.Counting;
    const stop = this.cursor + WORDS_A_STEP;
    let clause = this.cursor;
    for (; clause < arena.end && clause < stop; clause = arena.next(clause)) {
      const size = arena.size(clause);
      if (size < 2 || arena.has(clause, Flag.Garbage)) continue;
      const first = arena.literal(clause, 0);
      const second = arena.literal(clause, 1);
      const isBinary = size === 2 ? 1 : 0;
      if (isCounting) {
        lists.expect(first, isBinary);
        lists.expect(second, isBinary);
      } else {
        lists.place(first, isBinary, second, (clause << 1) | isBinary);
        lists.place(second, isBinary, first, (clause << 1) | isBinary);
      }
    }
    this.cursor = clause;
  }

  /** @inline */
  private watchOf(clause: i32): i32 {
    return (clause << 1) | (this.arena.size(clause) === 2 ? 1 : 0);
  }
}
