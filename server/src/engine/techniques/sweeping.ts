/**
 * SAT sweeping: asks a small solver whether the clauses around a variable fix it, or make it equal to a
 * neighbour. Each model rules candidates out, and the rest are proved and merged at once, which brings the
 * next pair close enough. It finds the equal signals of circuits that are built differently, where congruence
 * closure needs equal gates.
 *
 * Biere, Fazekas, Fleury and Froleyks, "Clausal Equivalence Sweeping" (FMCAD 2024).
 */
import { CHECKED, invariant } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { normalize } from '../search/clauses';
import { Flag } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { negate, NO_LITERAL, positive, variableOf } from '../support/literals';
import { Environment } from './environment';
import type { Occurrences } from './occurrences';
import { deriveUnit } from './root';
import { Outcome } from './small-solver';
import { Allowance, Backoff, Technique } from './technique';

const EFFORT: f64 = 0.05;
const FLOOR: f64 = 2e7;
/** Each success earns the turn this many more ticks. */
const REWARD: f64 = 6e4;
const MAX_CLAUSES: i32 = 256;
/** The clauses of a variable that has more would crowd all others out of the environment. */
const MAX_OCCURRENCES: i32 = 40;
/** The small solver's literal for the variable at the centre. */
const CENTRE: i32 = 2;

export class Sweeping extends Technique {
  readonly backoff: Backoff = new Backoff();
  private readonly allowance: Allowance;
  private readonly environment: Environment;
  /** Each turn goes on from the variable at which the last one ended. */
  private cursor: i32 = 0;
  private untried: i32 = 0;
  /** The neighbours of merged variables, which come first. */
  private readonly urgent: IntList = new IntList();
  /** The small solver's literals that have equalled the centre in every model so far. */
  private readonly candidates: IntList = new IntList();
  private readonly copied: IntList = new IntList();
  private readonly clauses: IntList = new IntList();
  private readonly literals: IntList = new IntList();
  private sweptBefore: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    this.allowance = new Allowance(state.statistics);
    this.environment = new Environment(state);
  }

  start(): void {
    this.occurrences.open();
    this.environment.open();
    this.allowance.renew(EFFORT, FLOOR);
    this.untried = this.state.variables.count;
    this.sweptBefore = this.state.statistics.get(Counter.SweptVariables);
  }

  step(): boolean {
    const state = this.state;
    if (this.urgent.size === 0) {
      if (this.untried-- === 0) return false;
      this.cursor = (this.cursor % state.variables.count) + 1;
    }
    const variable = this.urgent.size > 0 ? this.urgent.pop() : this.cursor;
    if (!state.isOpen(variable) || this.environment.isBarred(variable)) return true;
    this.occurrences.lists.tidy(state.sorter);
    this.surround(variable);
    if (this.environment.variables.size > 1) this.sweep();
    this.environment.clear();
    return this.allowance.remains();
  }

  finish(): void {
    this.backoff.note(this.state.statistics.get(Counter.SweptVariables) > this.sweptBefore);
    this.urgent.discard();
    this.environment.close();
    this.occurrences.close();
  }

  /** Copies the clauses around the variable, breadth first. */
  private surround(centre: i32): void {
    const variables = this.environment.variables;
    this.environment.inward(positive(centre));
    for (let index = 0; index < variables.size && this.copied.size < MAX_CLAUSES; index++) {
      const literal = positive(variables.get(index));
      if (this.occurrencesOf(literal) > MAX_OCCURRENCES) continue;
      this.copyClausesOf(literal);
      this.copyClausesOf(negate(literal));
    }
    while (this.copied.size > 0) this.state.arena.clearFlag(this.copied.pop(), Flag.Marked);
  }

  private copyClausesOf(literal: i32): void {
    const arena = this.state.arena;
    this.occurrences.gather(literal, this.clauses);
    for (let index = 0; index < this.clauses.size; index++) {
      const clause = this.clauses.get(index);
      if (arena.has(clause, Flag.Marked)) continue;
      arena.setFlag(clause, Flag.Marked);
      this.copied.push(clause);
      this.environment.add(clause, 0);
    }
  }

  private sweep(): void {
    const candidates = this.candidates;
    candidates.clear();
    for (let literal = CENTRE + 2; literal < 2 * this.environment.variables.size + 2; literal++)
      candidates.push(literal);
    for (let literal = CENTRE; literal <= negate(CENTRE); literal++) {
      const outcome = this.ask(literal, NO_LITERAL);
      if (outcome === Outcome.Unsat) this.fix(negate(literal));
      if (outcome !== Outcome.Sat) return;
    }
    while (candidates.size > 0) {
      const candidate = candidates.pop();
      if (this.ask(CENTRE, negate(candidate)) !== Outcome.Unsat) continue;
      if (this.ask(negate(CENTRE), candidate) === Outcome.Unsat) return this.merge(candidate);
    }
  }

  private ask(first: i32, second: i32): Outcome {
    const solver = this.environment.solver;
    const outcome = solver.solve(first, second);
    if (outcome !== Outcome.Sat) return outcome;
    let kept = 0;
    for (let index = 0; index < this.candidates.size; index++) {
      const candidate = this.candidates.get(index);
      if (solver.values[candidate] === solver.values[CENTRE]) this.candidates.set(kept++, candidate);
    }
    this.candidates.size = kept;
    return outcome;
  }

  private fix(literal: i32): void {
    this.noteSuccess();
    deriveUnit(this.state, this.environment.outward(literal));
    this.occurrences.propagate();
  }

  /** The replaced variable keeps just the two clauses that equate it, for `Equivalences` to substitute. */
  private merge(candidate: i32): void {
    const first = this.environment.outward(CENTRE);
    const second = this.environment.outward(candidate);
    const replaced = this.occurrencesOf(first) < this.occurrencesOf(second) ? first : second;
    const kept = first ^ second ^ replaced;
    if (CHECKED) invariant(variableOf(first) !== variableOf(second), 'sweeping: it merges two variables');
    this.noteSuccess();
    const firstNew = this.state.arena.end;
    this.addBinary(negate(replaced), kept);
    this.addBinary(replaced, negate(kept));
    this.environment.clear();
    this.environment.bar(variableOf(replaced));
    this.substitute(replaced, kept, firstNew);
    this.substitute(negate(replaced), negate(kept), firstNew);
    this.occurrences.propagate();
  }

  private noteSuccess(): void {
    const variables = this.environment.variables;
    this.environment.logLearnt();
    this.state.statistics.count(Counter.SweptVariables);
    this.allowance.extend(REWARD);
    for (let index = variables.size >> 2; index >= 0; index--) this.urgent.push(variables.get(index));
  }

  private addBinary(first: i32, second: i32): void {
    this.literals.clear();
    this.literals.push(first);
    this.literals.push(second);
    this.occurrences.add(this.literals);
  }

  private substitute(replaced: i32, kept: i32, firstNew: i32): void {
    const literals = this.literals;
    this.occurrences.gather(replaced, this.clauses);
    for (let index = 0; index < this.clauses.size && !this.state.isRefuted; index++) {
      const clause = this.clauses.get(index);
      if (clause >= firstNew) continue;
      this.state.arena.copyLiterals(clause, literals);
      for (let place = 0; place < literals.size; place++) {
        if (literals.get(place) === replaced) literals.set(place, kept);
      }
      if (normalize(this.state, literals)) this.occurrences.add(literals);
      this.occurrences.remove(clause);
    }
  }

  private occurrencesOf(literal: i32): i32 {
    return this.occurrences.counts[literal] + this.occurrences.counts[negate(literal)];
  }
}
