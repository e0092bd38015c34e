/**
 * Units, which hold at the root (level 0) whatever is decided, and the clean-up of the clauses that they
 * allow.
 */
import { IntList } from '../../portable/int-list';
import { removeClause, rewriteClause } from '../search/clauses';
import { collectGarbage } from '../search/collect';
import { propagate } from '../search/propagate';
import { FIRST_CLAUSE, Flag, LITERALS, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { NO_LITERAL, variableOf } from '../support/literals';

/** Returns false if that refutes the formula. */
export function propagateAtRoot(state: State): boolean {
  if (!state.isRefuted && propagate(state) !== NO_CLAUSE) state.refute();
  return !state.isRefuted;
}

/** The unit must already be in the proof. */
export function assignUnit(state: State, literal: i32): void {
  const value = state.trail.values[literal];
  if (value === 0) state.trail.assign(literal, 0, NO_CLAUSE);
  else if (value < 0) state.refute();
}

export function deriveUnit(state: State, literal: i32): void {
  state.proof.addShort(literal, NO_LITERAL, NO_LITERAL);
  assignUnit(state, literal);
}

/** Removes satisfied clauses, false literals, and the learnt clauses that name eliminated variables. */
export class RootCleanup {
  private cleanedUnits: i32 = 0;
  private readonly literals: IntList = new IntList();

  constructor(private readonly state: State) {}

  runIfNeeded(): void {
    if (this.cleanedUnits < this.state.trail.size) this.run();
  }

  /** Leaves the watches disconnected. Any unit that it finds is propagated once they are back. */
  run(): void {
    const state = this.state;
    const arena = state.arena;
    state.watches.disconnect();
    this.releaseReasons();
    for (let clause = FIRST_CLAUSE; clause < arena.end && !state.isRefuted; clause = arena.next(clause)) {
      if (!arena.has(clause, Flag.Garbage) && this.isAffected(clause)) this.clean(clause);
    }
    state.statistics.tick(arena.end >> 4);
    collectGarbage(state);
  }

  /** A unit goes into the proof before the clause that implied it may leave. */
  releaseReasons(): void {
    const state = this.state;
    const trail = state.trail;
    for (; this.cleanedUnits < trail.size; this.cleanedUnits++) {
      const literal = trail.literals[this.cleanedUnits];
      const reason = trail.reasonOf(literal);
      if (reason !== NO_CLAUSE && state.arena.size(reason) > 1)
        state.proof.addShort(literal, NO_LITERAL, NO_LITERAL);
      trail.setReason(literal, NO_CLAUSE);
    }
  }

  /** @inline */
  private isAffected(clause: i32): boolean {
    const state = this.state;
    const words = state.arena.words;
    const end = state.arena.endOf(clause);
    let place = clause + LITERALS;
    while (place < end && state.isOpen(variableOf(words[place]))) place++;
    return place < end;
  }

  private clean(clause: i32): void {
    const state = this.state;
    const literals = this.literals;
    literals.clear();
    for (let index = 0; index < state.arena.size(clause); index++) {
      const literal = state.arena.literal(clause, index);
      const value = state.trail.values[literal];
      if (value > 0 || state.variables.has(variableOf(literal), Trait.Eliminated))
        return removeClause(state, clause);
      if (value === 0) literals.push(literal);
    }
    if (literals.size === 0) return state.refute();
    rewriteClause(state, clause, literals);
    if (literals.size === 1) assignUnit(state, literals.get(0));
  }
}
