/**
 * Equivalent literal substitution (ELS): the literals on a cycle of binary implications are all equal, so
 * one of them replaces the rest. That removes variables at no cost in clauses, and turns the equivalences
 * that other techniques find into a smaller formula.
 *
 * Heule, Järvisalo and Biere, "Efficient CNF Simplification Based on Binary Implication Graphs" (SAT 2011).
 */
import { newInts, renewInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { normalize, removeClause, rewriteClause } from '../search/clauses';
import { FIRST_CLAUSE, Flag } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { KEPT, Trait } from '../state/variables';
import { isBinaryWatch } from '../state/watches';
import { smaller } from '../support/arithmetic';
import { negate, NO_LITERAL, positive, variableOf } from '../support/literals';
import { assignUnit, deriveUnit, propagateAtRoot, type RootCleanup } from './root';
import { Technique } from './technique';

const MAX_ROUNDS: i32 = 3;

export class Equivalences extends Technique {
  private readonly components: Components;
  private readonly replaced: IntList = new IntList();
  private readonly literals: IntList = new IntList();
  private rounds: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly cleanup: RootCleanup,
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
      const isFree = !state.variables.has(variable, KEPT);
      if (isFree && representatives[literal] !== literal) this.replaced.push(literal);
    }
  }

  private substitute(): void {
    const state = this.state;
    const arena = state.arena;
    const replaced = this.replaced;
    this.cleanup.releaseReasons();
    state.watches.disconnect();
    for (let index = 0; index < replaced.size; index++) {
      this.define(replaced.get(index));
      this.define(negate(replaced.get(index)));
      state.variables.eliminate(variableOf(replaced.get(index)));
    }
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.has(clause, Flag.Garbage)) this.rewrite(clause);
    }
    this.cleanup.run();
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

const CLOSED: i32 = 0x7fffffff;

/** The strongly connected components of the binary implications, by Tarjan's algorithm without recursion. */
export class Components {
  /** For each open literal, the one that stands for its component. Opposite components get opposite literals. */
  representatives: IntArray = newInts(0);
  /** 0 before the visit, then the earliest visit number that is reachable, then CLOSED. */
  private lowLinks: IntArray = newInts(0);
  private visits: i32 = 0;
  /** A literal, its visit number and its place in its watch list, for each step of the path. */
  private readonly path: IntList = new IntList();
  private readonly unclosed: IntList = new IntList();

  constructor(private readonly state: State) {}

  find(): void {
    const end = 2 * (this.state.variables.count + 1);
    this.allocate(end);
    this.visits = 0;
    for (let literal = 2; literal < end; literal++) {
      if (this.lowLinks[literal] !== 0 || !this.state.isOpen(variableOf(literal))) continue;
      this.enter(literal);
      while (this.path.size > 0) this.advance();
    }
    this.state.statistics.tick(2 * end);
  }

  allocate(length: i32): void {
    this.representatives = renewInts(this.representatives, length);
    this.lowLinks = renewInts(this.lowLinks, length);
  }

  private enter(literal: i32): void {
    this.lowLinks[literal] = ++this.visits;
    this.unclosed.push(literal);
    this.path.push(literal);
    this.path.push(this.visits);
    this.path.push(this.state.watches.lists.start(negate(literal)));
  }

  private advance(): void {
    const lists = this.state.watches.lists;
    const lowLinks = this.lowLinks;
    const top = this.path.size - 3;
    const literal = this.path.get(top);
    for (let place = this.path.get(top + 2), end = lists.end(negate(literal)); place < end; place += 2) {
      const implied = lists.pool[place];
      if (!isBinaryWatch(lists.pool[place + 1]) || this.state.trail.values[implied] !== 0) continue;
      if (lowLinks[implied] === 0) {
        this.path.set(top + 2, place);
        return this.enter(implied);
      }
      lowLinks[literal] = smaller(lowLinks[literal], lowLinks[implied]);
    }
    if (lowLinks[literal] === this.path.get(top + 1)) this.close(literal);
    this.path.size = top;
  }

  private close(root: i32): void {
    const unclosed = this.unclosed;
    let start = unclosed.size;
    let best = root;
    do {
      const member = unclosed.get(--start);
      if (this.preference(member) < this.preference(best)) best = member;
    } while (unclosed.get(start) !== root);
    while (unclosed.size > start) {
      const member = unclosed.pop();
      this.lowLinks[member] = CLOSED;
      this.representatives[member] = best;
    }
  }

  /** A frozen or pinned variable has to stay anyway, so it makes the best representative. */
  private preference(literal: i32): i32 {
    const variable = variableOf(literal);
    return this.state.variables.has(variable, KEPT) ? -variable : variable;
  }
}
