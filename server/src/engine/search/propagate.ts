import type { ByteArray, IntArray } from '../../portable/arrays';
import { BITS, LITERALS, NO_CLAUSE, POSITION_SHIFT, SIZE, withPosition } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { clauseOfWatch, isBinaryWatch } from '../state/watches';
import { larger } from '../support/arithmetic';
import { negate } from '../support/literals';

/** In place of a conflict: an assignment was reported, and the host is to see it before the next. */
const INTERRUPTED: i32 = -1;
const NOT_FOUND: i32 = 0;

/** Propagates to the fixpoint, a conflict or a reported event. Returns the falsified clause, if any. */
export function propagate(state: State): i32 {
  const trail = state.trail;
  const first = trail.propagated;
  let outcome = NO_CLAUSE;
  while (trail.propagated < trail.size) {
    outcome = visitWatches(state, negate(trail.literals[trail.propagated]));
    // The literal stays unpropagated, so a conflict that is dropped unanalysed is found again.
    if (outcome !== NO_CLAUSE) break;
    trail.propagated++;
  }
  state.statistics.add(Counter.Propagations, trail.propagated - first);
  return outcome === INTERRUPTED ? NO_CLAUSE : outcome;
}

/** @inline */
function visitWatches(state: State, falsified: i32): i32 {
  const lists = state.watches.lists;
  const values = state.trail.values;
  const words = state.arena.words;
  const end = lists.end(falsified);
  let pool = lists.pool;
  let read = lists.start(falsified) + state.watches.resumeOffset;
  let write = read;
  let ticks = state.watches.resumeOffset === 0 ? 1 + ((end - read) >> 5) : 0;
  let outcome = NO_CLAUSE;
  while (read < end) {
    let other = pool[read];
    const watch = pool[read + 1];
    pool[write] = other;
    pool[write + 1] = watch;
    read += 2;
    write += 2;
    if (values[other] > 0) continue;
    const clause = clauseOfWatch(watch);
    if (!isBinaryWatch(watch)) {
      ticks++;
      other = words[clause + LITERALS] ^ words[clause + LITERALS + 1] ^ falsified;
      pool[write - 2] = other;
      if (values[other] > 0) continue;
      const place = findUnfalsified(words, values, clause);
      if (place !== NOT_FOUND) {
        const replacement = words[place];
        words[clause + LITERALS] = other;
        words[clause + LITERALS + 1] = replacement;
        words[place] = falsified;
        lists.push(replacement, other, watch);
        pool = lists.pool;
        write -= 2;
        ticks++;
        continue;
      }
    }
    ticks++;
    outcome = values[other] < 0 ? clause : imply(state, other, clause, falsified);
    if (outcome !== NO_CLAUSE) break;
  }
  state.watches.resumeOffset = outcome === INTERRUPTED ? write - lists.start(falsified) : 0;
  while (read < end) pool[write++] = pool[read++];
  lists.setEnd(falsified, write);
  state.statistics.tick(ticks);
  return outcome;
}

/** Goes on where the last search of this clause ended, which keeps long clauses linear (Gent, 2013). @inline */
function findUnfalsified(words: IntArray, values: ByteArray, clause: i32): i32 {
  const bits = words[clause + BITS];
  const start = clause + LITERALS;
  const middle = start + (bits >> POSITION_SHIFT);
  const end = start + words[clause + SIZE];
  let place = middle;
  while (place < end && values[words[place]] < 0) place++;
  if (place === end) {
    place = start + 2;
    while (place < middle && values[words[place]] < 0) place++;
    if (place === middle) place = NOT_FOUND;
  }
  if (place !== NOT_FOUND) words[clause + BITS] = withPosition(bits, place - start);
  return place;
}

/** @inline */
function imply(state: State, literal: i32, reason: i32, falsified: i32): i32 {
  const trail = state.trail;
  let level = trail.level;
  if (trail.levelOf(falsified) !== level) level = impliedLevel(state, literal, reason);
  trail.assign(literal, level, reason);
  return state.events.areWanted && state.events.assigned(literal, level, reason) ? INTERRUPTED : NO_CLAUSE;
}

/** The highest level among the other literals of the reason. */
export function impliedLevel(state: State, literal: i32, reason: i32): i32 {
  const words = state.arena.words;
  let level = 0;
  for (let place = reason + LITERALS, end = state.arena.endOf(reason); place < end; place++) {
    if (words[place] !== literal) level = larger(level, state.trail.levelOf(words[place]));
  }
  return level;
}
