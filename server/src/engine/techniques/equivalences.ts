import { IntList } from '../../portable/int-list';
import { normalize, removeClause, rewriteClause } from '../search/clauses';
import { FIRST_CLAUSE, Flag } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Trait } from '../state/variables';
import { negate, NO_LITERAL, positive, variableOf } from '../support/literals';
import { Components } from './components';
import { assignUnit, deriveUnit, propagateAtRoot, type Sweep } from './root';
import { Technique } from './technique';

const MAX_ROUNDS: i32 = 3;

/** Replaces each literal on a cycle of binary implications by one that stands for them all. */
export class Equivalences extends Technique {
  private readonly components: Components;
  private readonly replaced: IntList = new IntList();
  private readonly literals: IntList = new IntList();
  private rounds: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly sweep: Sweep,
  ) {
    super();
    this.components = new Components(state);
  }

  start(): void {
    this.rounds = 0;
  }

  /** Substitution can shorten clauses to binaries that close new cycles. */
  step(): boolean {
    const state = this.state;
    state.watches.connect();
    if (!propagateAtRoot(state)) return false;
    this.components.find();
    this.chooseReplaced();
    if (this.replaced.size === 0 || state.isRefuted) return false;
    this.substitute();
    return ++this.rounds < MAX_ROUNDS;
  }

  finish(): void {
    this.components.allocate(0);
  }

  private chooseReplaced(): void {
    const state = this.state;
    const representatives = this.components.representatives;
    this.replaced.clear();
    for (let variable = 1; variable <= state.variables.count; variable++) {
      const literal = positive(variable);
      if (!state.isOpen(variable)) continue;
      if (representatives[literal] === representatives[negate(literal)]) {
        deriveUnit(state, literal);
        return state.refute();
      }
      const isFree = !state.variables.has(variable, Trait.Frozen);
      if (isFree && representatives[literal] !== literal) this.replaced.push(literal);
    }
  }

  private substitute(): void {
    const state = this.state;
    const arena = state.arena;
    const replaced = this.replaced;
    this.sweep.releaseReasons();
    state.watches.disconnect();
    for (let index = 0; index < replaced.size; index++) {
      this.define(replaced.get(index));
      this.define(negate(replaced.get(index)));
      state.variables.eliminate(variableOf(replaced.get(index)));
    }
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.has(clause, Flag.Garbage)) this.rewrite(clause);
    }
    this.sweep.run();
    for (let index = 0; index < replaced.size && state.proof.isSingleUse; index++) {
      const literal = replaced.get(index);
      const representative = this.components.representatives[literal];
      state.proof.deleteShort(literal, negate(representative), NO_LITERAL);
      state.proof.deleteShort(negate(literal), representative, NO_LITERAL);
    }
    state.statistics.add(Counter.SubstitutedVariables, replaced.size);
  }

  /** The literal holds whenever its representative does. */
  private define(literal: i32): void {
    this.literals.clear();
    this.literals.push(literal);
    this.literals.push(negate(this.components.representatives[literal]));
    this.state.proof.add(this.literals);
    this.state.extension.push(literal, this.literals);
  }

  private rewrite(clause: i32): void {
    const state = this.state;
    const literals = this.literals;
    let isChanged = false;
    state.arena.copyLiterals(clause, literals);
    for (let index = 0; index < literals.size; index++) {
      const literal = literals.get(index);
      if (!state.variables.has(variableOf(literal), Trait.Eliminated)) continue;
      literals.set(index, this.components.representatives[literal]);
      isChanged = true;
    }
    if (!isChanged) return;
    if (!normalize(state, literals)) return removeClause(state, clause);
    rewriteClause(state, clause, literals);
    if (literals.size === 1) assignUnit(state, literals.get(0));
  }
}
