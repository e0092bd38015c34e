/**
 * Unit propagation (BCP) with two watched literals. Most of the solver's time is spent here. The loop over a
 * watch list makes no call, because V8 would then keep its variables on the stack, and it avoids
 * `&&`, which V8 turns into a value before it branches.
 */
import {
  CHECKED,
  cursorAt,
  invariant,
  itemsBetween,
  readAt,
  STEP,
  writeAt,
  type ByteArray,
  type Cursor,
  type IntArray,
} from '../../portable/arrays';
import { BITS, LITERALS, NO_CLAUSE, POSITION_SHIFT, SIZE, withPosition } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { clauseOfWatch, isBinaryWatch } from '../state/watches';
import { larger } from '../support/arithmetic';
import { negate, NO_LITERAL } from '../support/literals';

/** In place of a conflict: the host may want to see the last assignment before the next is made. */
const INTERRUPTED: i32 = -1;

/** Propagates to the fixpoint, a conflict or a reported event. Returns the falsified clause, if any. */
export function propagate(state: State): i32 {
  if (CHECKED) invariant(state.watches.areConnected(), 'watches: propagation finds them connected');
  const trail = state.trail;
  const first = trail.propagated;
  let outcome = NO_CLAUSE;
  while (trail.propagated < trail.size) {
    outcome = visitWatches(state, negate(trail.literals[trail.propagated]));
    // At a conflict the literal stays unpropagated, so a conflict that is dropped unanalysed is found again.
    if (outcome === NO_CLAUSE) trail.propagated++;
    else if (outcome !== INTERRUPTED || reportLastAssignment(state)) break;
  }
  state.statistics.add(Counter.Propagations, trail.propagated - first);
  return outcome === INTERRUPTED ? NO_CLAUSE : outcome;
}

function reportLastAssignment(state: State): boolean {
  const literal = state.trail.literals[state.trail.size - 1];
  return state.events.assigned(literal, state.trail.levelOf(literal), state.trail.reasonOf(literal));
}

/** @inline */
function visitWatches(state: State, falsified: i32): i32 {
  const watches = state.watches;
  const values = state.trail.values;
  const words = state.arena.words;
  const pool = watches.lists.pool;
  const moves = watches.prepareMoves(falsified);
  const end = cursorAt(pool, watches.lists.end(falsified));
  let read = cursorAt(pool, watches.lists.start(falsified) + watches.resumeOffset);
  let write = read;
  let move = cursorAt(moves, 0);
  let ticks = watches.resumeOffset === 0 ? 1 + (itemsBetween(read, end) >> 5) : 0;
  let outcome = NO_CLAUSE;
  while (read !== end) {
    let other = readAt(pool, read, 0);
    const watch = readAt(pool, read, 1);
    const kept = write;
    writePair(pool, kept, other, watch);
    read += 2 * STEP;
    write += 2 * STEP;
    if (values[other] > 0) continue;
    ticks++;
    if (!isBinaryWatch(watch)) {
      const clause = cursorAt(words, clauseOfWatch(watch));
      other = readAt(words, clause, LITERALS) ^ readAt(words, clause, LITERALS + 1) ^ falsified;
      writeAt(pool, kept, 0, other);
      if (values[other] > 0) continue;
      ticks++;
      const replacement = replaceWatched(words, values, clause, other, falsified);
      if (replacement !== NO_LITERAL) {
        writePair(moves, move, other, watch);
        writeAt(moves, move, 2, replacement);
        move += 3 * STEP;
        write = kept;
        continue;
      }
    }
    outcome = values[other] < 0 ? clauseOfWatch(watch) : imply(state, other, clauseOfWatch(watch), falsified);
    if (outcome !== NO_CLAUSE) break;
  }
  watches.closeVisit(falsified, read, write, outcome === INTERRUPTED);
  watches.applyMoves(move);
  state.statistics.tick(ticks);
  return outcome;
}

/** @inline */
function writePair(array: IntArray, cursor: Cursor, first: i32, second: i32): void {
  writeAt(array, cursor, 0, first);
  writeAt(array, cursor, 1, second);
}

/**
 * Swaps a literal that is not false into the place of the falsified one, and returns it. The search goes on
 * where the last one ended, which keeps long clauses linear (Gent, 2013). @inline
 */
function replaceWatched(words: IntArray, values: ByteArray, clause: Cursor, other: i32, falsified: i32): i32 {
  const start = clause + (LITERALS as usize) * STEP;
  const middle = start + ((readAt(words, clause, BITS) >> POSITION_SHIFT) as usize) * STEP;
  const end = start + (readAt(words, clause, SIZE) as usize) * STEP;
  let place = middle;
  let literal = readAt(words, place, 0);
  while (values[literal] < 0) {
    place += STEP;
    place = place === end ? start + 2 * STEP : place;
    if (place === middle) return NO_LITERAL;
    literal = readAt(words, place, 0);
  }
  writeAt(words, clause, BITS, withPosition(readAt(words, clause, BITS), itemsBetween(start, place)));
  writeAt(words, place, 0, falsified);
  writePair(words, start, other, literal);
  return literal;
}

/** @inline */
function imply(state: State, literal: i32, reason: i32, falsified: i32): i32 {
  const trail = state.trail;
  let level = trail.level;
  if (trail.levelOf(falsified) !== level) level = impliedLevel(state, literal, reason);
  trail.assign(literal, level, reason);
  return state.events.followsPropagation ? INTERRUPTED : NO_CLAUSE;
}

/** The highest level among the other literals of the reason. @inline */
function impliedLevel(state: State, literal: i32, reason: i32): i32 {
  const words = state.arena.words;
  let level = 0;
  for (let place = reason + LITERALS, end = state.arena.endOf(reason); place < end; place++) {
    if (words[place] !== literal) level = larger(level, state.trail.levelOf(words[place]));
  }
  return level;
}
