import { FIRST_CLAUSE, Flag, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { impliedLiteral } from './clauses';

/** The tag of an eliminated clause that may come back, and so has to stay in the proof. */
export const STAYS_IN_PROOF: i32 = -1;

function markReasons(state: State): void {
  const trail = state.trail;
  for (let position = 0; position < trail.size; position++) {
    const reason = trail.reasonOf(trail.literals[position]);
    if (reason !== NO_CLAUSE) state.arena.setFlag(reason, Flag.Marked);
  }
}

/** Closes the gaps in the arena. The watches are left disconnected. No conflict may be pending. */
export function collectGarbage(state: State): void {
  const arena = state.arena;
  state.watches.disconnect();
  markReasons(state);
  let target = FIRST_CLAUSE;
  for (let clause = FIRST_CLAUSE; clause < arena.end;) {
    const next = arena.next(clause);
    const isReason = arena.has(clause, Flag.Marked);
    if (isReason) redirectReason(state, clause, target);
    if (isReason || !arena.has(clause, Flag.Garbage)) target = arena.moveDown(clause, target);
    else if (arena.tag(clause) !== STAYS_IN_PROOF) state.proof.deleteClause(arena, clause);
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
