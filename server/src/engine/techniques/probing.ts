/**
 * Failed literal probing: assumes one literal and propagates. If that ends in a conflict, its negation is a
 * unit. The search finds such units only if it happens to decide the literal first. Each turn goes on where
 * the last one ended.
 *
 * Lynce and Marques-Silva, "Probing-Based Preprocessing Techniques for Propositional Satisfiability" (ICTAI
 * 2003).
 */
import { IntList } from '../../portable/int-list';
import { backtrack, openLevel } from '../search/levels';
import { propagate } from '../search/propagate';
import { NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { isBinaryWatch } from '../state/watches';
import { negate, variableOf } from '../support/literals';
import { deriveUnit, propagateAtRoot } from './root';
import { Allowance, Technique } from './technique';

const EFFORT: f64 = 0.02;
const FLOOR: f64 = 2e7;

export class Probing extends Technique {
  private readonly allowance: Allowance;
  private probe: i32 = 1;
  private untried: i32 = 0;
  /** Literals that a harmless probe has implied, and that are therefore harmless too. They are marked. */
  private readonly harmless: IntList = new IntList();

  constructor(private readonly state: State) {
    super();
    this.allowance = new Allowance(state.statistics);
  }

  start(): void {
    this.allowance.renew(EFFORT, FLOOR);
    this.untried = 2 * this.state.variables.count;
  }

  step(): boolean {
    const state = this.state;
    if (this.untried-- === 0 || !this.allowance.remains()) return false;
    this.probe = this.probe > 2 * state.variables.count ? 2 : this.probe + 1;
    const probe = this.probe;
    if (!state.isOpen(variableOf(probe)) || state.marks[probe] !== 0 || !this.impliesSomething(probe))
      return true;
    openLevel(state, probe);
    const fails = propagate(state) !== NO_CLAUSE;
    if (!fails) this.noteHarmless();
    backtrack(state, 0);
    if (!fails) return true;
    state.statistics.count(Counter.FailedLiterals);
    deriveUnit(state, negate(probe));
    return propagateAtRoot(state);
  }

  finish(): void {
    while (this.harmless.size > 0) this.state.marks[this.harmless.pop()] = 0;
  }

  /** Binary watches come first in a freshly built list. */
  private impliesSomething(probe: i32): boolean {
    const lists = this.state.watches.lists;
    return lists.size(negate(probe)) > 0 && isBinaryWatch(lists.pool[lists.start(negate(probe)) + 1]);
  }

  private noteHarmless(): void {
    const trail = this.state.trail;
    for (let position = trail.startOf(1); position < trail.size; position++) {
      const literal = trail.literals[position];
      if (this.state.marks[literal] === 0) this.harmless.push(literal);
      this.state.marks[literal] = 1;
    }
  }
}
