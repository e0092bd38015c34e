import { CHECKED, invariant } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { FIRST_CLAUSE, Flag, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { impliedLiteral } from './clauses';

/** Tags garbage that a collection must not delete from the proof: it is deleted already, or may be restored. */
export const SETTLED_IN_PROOF: i32 = -1;

/**
 * Takes garbage clauses, none of which is a reason, out of the watches and the proof. Unlike a collection it
 * moves nothing, and visits only the watch lists that hold them.
 */
export function dropInPlace(state: State, clauses: IntList): void {
  const arena = state.arena;
  for (let index = 0; index < clauses.size; index++) {
    const clause = clauses.get(index);
    state.proof.deleteClause(arena, clause);
    arena.setTag(clause, SETTLED_IN_PROOF);
    flushOnce(state, arena.literal(clause, 0));
    flushOnce(state, arena.literal(clause, 1));
  }
  for (let index = 0; index < clauses.size; index++) {
    state.marks[arena.literal(clauses.get(index), 0)] = 0;
    state.marks[arena.literal(clauses.get(index), 1)] = 0;
  }
}

function flushOnce(state: State, literal: i32): void {
  if (state.marks[literal] === 0) state.watches.detachGarbage(literal);
  state.marks[literal] = 1;
}

function markReasons(state: State): void {
  const trail = state.trail;
  for (let position = 0; position < trail.size; position++) {
    const reason = trail.reasonOf(trail.literals[position]);
    if (reason !== NO_CLAUSE) state.arena.setFlag(reason, Flag.Marked);
  }
}

/** Closes the gaps in the arena. The watches are left disconnected. No conflict may be pending. */
export function collectGarbage(state: State): void {
  if (CHECKED)
    invariant(state.conflict === NO_CLAUSE, 'arena: clauses do not move while a conflict is pending');
  const arena = state.arena;
  state.watches.disconnect();
  markReasons(state);
  let target = FIRST_CLAUSE;
  for (let clause = FIRST_CLAUSE; clause < arena.end;) {
    const next = arena.next(clause);
    const isReason = arena.has(clause, Flag.Marked);
    if (isReason) redirectReason(state, clause, target);
    if (isReason || !arena.has(clause, Flag.Garbage)) target = arena.moveDown(clause, target);
    else if (arena.tag(clause) !== SETTLED_IN_PROOF) state.proof.deleteClause(arena, clause);
    clause = next;
  }
  arena.end = target;
  arena.garbageWords = 0;
  arena.generation++;
}

function redirectReason(state: State, clause: i32, target: i32): void {
  state.trail.setReason(impliedLiteral(state, clause), target);
  state.arena.clearFlag(clause, Flag.Marked);
}
