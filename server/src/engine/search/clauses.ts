/** Adding a clause to a running search, and taking one out. */
import type { IntList } from '../../portable/int-list';
import { Flag, LITERALS } from '../state/arena';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { negate, variableOf } from '../support/literals';
import { backtrack } from './levels';

const NOT_FALSE: i32 = 0x7fffffff;

/** Drops repeated literals. Returns false for a tautology. */
export function normalize(state: State, literals: IntList): boolean {
  const marks = state.marks;
  let isTautology = false;
  let kept = 0;
  for (let index = 0; index < literals.size; index++) {
    const literal = literals.get(index);
    if (marks[literal] !== 0) continue;
    if (marks[negate(literal)] !== 0) isTautology = true;
    marks[literal] = 1;
    literals.set(kept++, literal);
  }
  literals.size = kept;
  for (let index = 0; index < kept; index++) marks[literals.get(index)] = 0;
  return !isTautology;
}

/** Watches a new clause under the current assignment, and backtracks no further than that demands. */
export function integrate(state: State, clause: i32): void {
  const arena = state.arena;
  const trail = state.trail;
  if (arena.size(clause) === 0) return state.refute();
  bringForward(state, clause, 0);
  const first = arena.literal(clause, 0);
  let otherLevel = 0;
  if (arena.size(clause) > 1) {
    bringForward(state, clause, 1);
    state.watches.attach(clause);
    otherLevel = falseLevel(state, arena.literal(clause, 1));
  }
  if (otherLevel === NOT_FALSE || (trail.values[first] > 0 && trail.levelOf(first) <= otherLevel)) return;
  if (falseLevel(state, first) > otherLevel) {
    backtrack(state, otherLevel);
    assertLiteral(state, first, otherLevel, clause);
  } else if (otherLevel > 0) backtrack(state, otherLevel - 1);
  else state.refute();
}

export function assertLiteral(state: State, literal: i32, level: i32, reason: i32): void {
  state.trail.assign(literal, level, reason);
  state.events.assigned(literal, level, reason);
}

/** The literal that the clause implies, if it is a reason. That is always one of the first two. */
export function impliedLiteral(state: State, clause: i32): i32 {
  const first = state.arena.literal(clause, 0);
  return state.trail.values[first] > 0 ? first : state.arena.literal(clause, 1);
}

/** Moves to `index` the literal from there on that became false last, or one that is not false. */
export function bringForward(state: State, clause: i32, index: i32): void {
  const arena = state.arena;
  let best = index;
  let bestLevel = falseLevel(state, arena.literal(clause, index));
  for (let other = index + 1; other < arena.size(clause) && bestLevel !== NOT_FALSE; other++) {
    const level = falseLevel(state, arena.literal(clause, other));
    if (level <= bestLevel) continue;
    best = other;
    bestLevel = level;
  }
  arena.swap(clause, index, best);
}

function falseLevel(state: State, literal: i32): i32 {
  return state.trail.values[literal] < 0 ? state.trail.levelOf(literal) : NOT_FALSE;
}

/** The clause may still be a reason, so it stays in the arena and the proof until a later collection. */
export function removeClause(state: State, clause: i32): void {
  if (state.watches.areConnected() && state.arena.size(clause) > 1) state.watches.detach(clause);
  if (!state.arena.has(clause, Flag.Learnt)) takeTraits(state, clause, Trait.Resistant);
  state.arena.markGarbage(clause);
}

/** Gives an unwatched clause new literals, no more than it had, which follow by unit propagation. */
export function rewriteClause(state: State, clause: i32, literals: IntList): void {
  const isIrredundant = state.arena.isIrredundant(clause);
  state.proof.add(literals);
  state.proof.deleteClause(state.arena, clause);
  if (isIrredundant) takeTraits(state, clause, Trait.Resistant);
  state.arena.replaceLiterals(clause, literals);
  if (isIrredundant) takeTraits(state, clause, Trait.Compared);
}

export function takeTraits(state: State, clause: i32, traits: i32): void {
  const words = state.arena.words;
  for (let place = clause + LITERALS, end = state.arena.endOf(clause); place < end; place++) {
    state.variables.take(variableOf(words[place]), traits);
  }
}
