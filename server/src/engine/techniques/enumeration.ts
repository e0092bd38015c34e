/**
 * Backdoor enumeration: where a few variables decide all others by propagation, as the inputs of a circuit
 * do, tries each of their assignments in turn, with plain DPLL. On arithmetic circuits CDCL needs more
 * conflicts than there are assignments, and each costs far more. It takes the variables that feed most gates.
 * Random dives tell whether they suffice and what all cases will cost, and the enumeration waits until the
 * search has spent a comparable amount.
 *
 * Williams, Gomes and Selman, "Backdoors To Typical Case Complexity" (IJCAI 2003).
 */
import { CHECKED, invariant } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { removeClause } from '../search/clauses';
import { collectGarbage } from '../search/collect';
import { backtrack, openLevel } from '../search/levels';
import { propagate } from '../search/propagate';
import { FIRST_CLAUSE, NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Trait } from '../state/variables';
import { larger, power } from '../support/arithmetic';
import { negate, NO_LITERAL, positive, variableOf, withSign } from '../support/literals';
import { Gates } from './gates';
import type { Occurrences } from './occurrences';
import { Technique } from './technique';

const MAX_VARIABLES: i32 = 28;
const MAX_CLAUSES: i32 = 150_000;
const DIVES: i32 = 32;
/** The enumeration may cost this many times what the search has spent so far. */
const STAKE: f64 = 4;
/** It is not planned at all if it would cost more than this many times as much. */
const REACH: f64 = 1000;

export class Enumeration extends Technique {
  private readonly backdoor: IntList = new IntList();
  private hasChosen: boolean = false;
  /** The search ticks from which the next turn may come. */
  private dueAt: f64 = 0;
  /** Set from the turn that finds the backdoor sufficient until the one that enumerates it. */
  private isPlanned: boolean = false;
  private dives: i32 = 0;
  private deepest: i32 = 0;
  private lastLevelTicks: f64 = 0;
  private startedAt: f64 = 0;
  /** The decisions, and in their bits by level, those whose other value is refuted already. */
  private readonly path: IntList = new IntList();
  private flipped: i32 = 0;
  private readonly lemma: IntList = new IntList();

  private readonly gates: Gates;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    this.gates = new Gates(state, occurrences);
  }

  isDue(): boolean {
    const state = this.state;
    if (state.assumptions.literals.size > 0 || state.arena.irredundantCount > MAX_CLAUSES) return false;
    return state.statistics.searchTicks() >= this.dueAt;
  }

  start(): void {
    if (!this.hasChosen) this.chooseBackdoor();
    if (this.isPlanned) this.dropLearntClauses();
    this.dueAt = 4 * this.state.statistics.searchTicks();
    this.dives = 0;
    this.deepest = 0;
    this.lastLevelTicks = 0;
    this.flipped = 0;
  }

  step(): boolean {
    if (this.dives === DIVES) return this.descend() && this.isOnSchedule();
    if (!this.dive()) {
      this.isPlanned = false;
      return false;
    }
    if (++this.dives < DIVES) return true;
    const wasPlanned = this.isPlanned;
    this.startedAt = this.state.statistics.ticks();
    this.isPlanned = !wasPlanned && this.plan();
    return wasPlanned && this.estimatedTicks() <= 4 * STAKE * this.state.statistics.searchTicks();
  }

  finish(): void {
    const state = this.state;
    if (state.isComplete()) state.phases.aimAt(state.trail);
    backtrack(state, 0);
    this.retreatTo(0);
  }

  /** Once only, since elimination later blurs which variables the circuit has as inputs. */
  private chooseBackdoor(): void {
    const state = this.state;
    const ranked = this.lemma;
    this.hasChosen = true;
    this.occurrences.open();
    for (let variable = 1; variable <= state.variables.count; variable++) {
      if (state.isOpen(variable)) state.sorter.add(variable, 8 * MAX_CLAUSES - this.fanOutOf(variable));
    }
    state.sorter.sortInto(ranked);
    for (let index = 0; index < ranked.size && this.backdoor.size < MAX_VARIABLES; index++)
      this.backdoor.push(ranked.get(index));
    ranked.discard();
    this.occurrences.close();
    state.watches.connect();
  }

  /** 0 for the output of an AND. An XOR does not show which is its output, so binary clauses count for more. */
  private fanOutOf(variable: i32): i32 {
    const gates = this.gates;
    const literal = positive(variable);
    gates.load(literal);
    let fanOut = 0;
    for (let sign = 0; sign < 2; sign++) {
      const clauses = gates.clausesOf(literal ^ sign);
      gates.findAnds(literal ^ sign, this.path);
      const isOutput = this.path.size > 0 && this.state.arena.size(this.path.get(0)) > 2;
      this.path.clear();
      if (isOutput) return 0;
      for (let index = 0; index < clauses.size; index++)
        fanOut += this.state.arena.size(clauses.get(index)) === 2 ? 8 : 1;
    }
    return fanOut;
  }

  /** Decides at random. Returns whether that ends in a conflict before the backdoor is used up. */
  private dive(): boolean {
    const state = this.state;
    for (let literal = this.nextOpen(); literal !== NO_LITERAL; literal = this.nextOpen()) {
      const ticks = state.statistics.ticks();
      openLevel(state, withSign(variableOf(literal), state.random.below(2) - 1));
      if (propagate(state) === NO_CLAUSE) continue;
      this.deepest = larger(this.deepest, state.trail.level);
      this.lastLevelTicks += state.statistics.ticks() - ticks;
      backtrack(state, 0);
      return true;
    }
    return false;
  }

  private estimatedTicks(): f64 {
    return (power(2, this.deepest + 1) * this.lastLevelTicks) / (DIVES as f64);
  }

  /** Returns whether the enumeration is within reach, and if so, sets its time and keeps its variables. */
  private plan(): boolean {
    const state = this.state;
    const backdoor = this.backdoor;
    if (this.estimatedTicks() > REACH * state.statistics.searchTicks()) return false;
    this.dueAt = this.estimatedTicks() / STAKE;
    const count = this.deepest;
    // The last variable changes most often, so it should be the one that costs least to propagate.
    for (let index = 0; index < count; index++) {
      const variable = backdoor.get(index);
      state.variables.give(variable, Trait.Pinned);
      this.swap(index, count - 1);
      this.lastLevelTicks = 0;
      for (let dive = 0; dive < DIVES / 4; dive++) if (!this.dive()) backtrack(state, 0);
      this.swap(index, count - 1);
      state.sorter.add(variable, Math.max(0, 1e9 - this.lastLevelTicks) as i32);
    }
    state.sorter.sortInto(this.lemma);
    for (let index = 0; index < count; index++) backdoor.set(index, this.lemma.get(index));
    return true;
  }

  private swap(first: i32, second: i32): void {
    const variable = this.backdoor.get(first);
    this.backdoor.set(first, this.backdoor.get(second));
    this.backdoor.set(second, variable);
  }

  /** They would make each case several times as slow, and spare few. */
  private dropLearntClauses(): void {
    const state = this.state;
    const arena = state.arena;
    state.watches.disconnect();
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause) && arena.size(clause) > 2) removeClause(state, clause);
    }
    collectGarbage(state);
    state.watches.connect();
  }

  /** The dives may have missed the deep cases. Gives up once the pace is less than half of the estimated one. */
  private isOnSchedule(): boolean {
    const done = (this.flipped as f64) / ((1 << MAX_VARIABLES) as f64);
    return this.state.statistics.ticks() - this.startedAt <= this.estimatedTicks() * (2 * done + 0.125);
  }

  /** Makes one decision. Returns false at a model, at a case that the backdoor leaves open, or after the last. */
  private descend(): boolean {
    const state = this.state;
    if (this.path.size === state.trail.level) {
      const literal = this.nextOpen();
      if (literal === NO_LITERAL) return false;
      this.path.push(literal);
    }
    openLevel(state, this.path.get(state.trail.level));
    if (propagate(state) === NO_CLAUSE) return true;
    state.statistics.count(Counter.EnumeratedCases);
    return this.flipLatest();
  }

  /** The lemmas of the flipped levels above force their decisions, so the lemma of this one is RUP. */
  private flipLatest(): boolean {
    const state = this.state;
    let level = this.path.size;
    while (level > 0 && (this.flipped & bitOf(level)) !== 0) level--;
    if (level === 0) {
      state.refute();
      return false;
    }
    const other = negate(this.path.get(level - 1));
    if (state.proof.isOn) state.proof.add(this.lemmaThatForces(other, level));
    this.retreatTo(level);
    this.path.set(level - 1, other);
    this.flipped |= bitOf(level);
    backtrack(state, level - 1);
    if (CHECKED) invariant(state.trail.values[other] === 0, 'enumeration: the other case is still open');
    return true;
  }

  private retreatTo(target: i32): void {
    const proof = this.state.proof;
    for (let level = this.path.size; level > target; level--) {
      const hasLemma = proof.isOn && (this.flipped & bitOf(level)) !== 0 && !this.state.isRefuted;
      if (hasLemma) proof.delete(this.lemmaThatForces(this.path.get(level - 1), level));
      this.flipped &= ~bitOf(level);
    }
    this.path.size = target;
  }

  /** The clause that the decisions below the level imply the literal. */
  private lemmaThatForces(literal: i32, level: i32): IntList {
    this.lemma.clear();
    this.lemma.push(literal);
    for (let index = level - 2; index >= 0; index--) this.lemma.push(negate(this.path.get(index)));
    return this.lemma;
  }

  private nextOpen(): i32 {
    for (let index = 0; index < this.backdoor.size; index++) {
      if (this.state.isOpen(this.backdoor.get(index))) return positive(this.backdoor.get(index));
    }
    return NO_LITERAL;
  }
}

/** Lower levels get the higher bits, so that the bits together count the cases that are done. @inline */
function bitOf(level: i32): i32 {
  return 1 << (MAX_VARIABLES - level);
}
