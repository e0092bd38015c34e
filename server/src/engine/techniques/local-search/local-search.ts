/**
 * Local search (ProbSAT): flips a variable of a false clause at random, favouring flips that falsify few
 * others. The best assignment that it meets becomes the saved phases, which leads CDCL to models that it
 * would be slow to find alone.
 *
 * Balint and Schöning, "Choosing Probability Distributions for Stochastic Local Search and the Role of Make
 * versus Break" (SAT 2012).
 */
import { copyBytes, newFloats, type FloatArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { Option } from '../../options';
import { LITERALS } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { smaller } from '../../support/arithmetic';
import { negate, NO_LITERAL, variableOf } from '../../support/literals';
import { Allowance, Technique } from '../technique';
import { Walk } from './walk';

const FLOOR: f64 = 2e7;
const MAX_BREAKS: i32 = 200;
/** A walk that keeps improving goes on: each new best leaves it this share of its allowance, up to a limit in all. */
const PATIENCE: f64 = 0.5;
const MAX_ALLOWANCES: f64 = 10;

/** Fitted to the bases that Balint and Schöning found best for clauses of 3 to 7 literals: 2.5 up to 7.4. */
function baseFor(averageSize: f64): f64 {
  const excess = Math.min(Math.max(averageSize, 2), 7) - 2;
  return 2.2 + 0.2 * excess * excess;
}

export class LocalSearch extends Technique {
  private readonly allowance: Allowance;
  private readonly walk: Walk;
  /** By the number of clauses that a flip would break. */
  private readonly weights: FloatArray = newFloats(MAX_BREAKS + 1);
  private fewestBroken: i32 = 0;
  private patience: f64 = 0;
  /** The ticks by which the allowance may still grow. */
  private overtime: f64 = 0;
  /** The variables flipped since the best assignment. Once it is full, saving the best copies all signs instead. */
  private readonly flipped: IntList = new IntList();

  constructor(private readonly state: State) {
    super();
    this.allowance = new Allowance(state.statistics);
    this.walk = new Walk(state);
  }

  override clock(): Counter {
    return Counter.LocalSearchSeconds;
  }

  start(): void {
    const state = this.state;
    const walk = this.walk;
    walk.load();
    const ticks = this.allowance.renew(state.options.real(Option.LocalSearchEffort), FLOOR);
    this.patience = PATIENCE * ticks;
    this.overtime = (MAX_ALLOWANCES - 1) * ticks;
    state.statistics.count(Counter.Walks);
    const isFitted = ((state.statistics.get(Counter.Walks) as i32) & 1) === 0;
    const base = isFitted ? baseFor((walk.literalCount as f64) / ((walk.clauses.size + 1) as f64)) : 2;
    this.weights[0] = 1;
    for (let breaks = 1; breaks <= MAX_BREAKS; breaks++)
      this.weights[breaks] = this.weights[breaks - 1] / base;
    copyBytes(walk.signs, state.phases.saved, state.capacity);
    this.fewestBroken = walk.broken.size;
  }

  step(): boolean {
    const state = this.state;
    const walk = this.walk;
    if (walk.broken.size === 0 || !this.allowance.remains()) return false;
    const literal = this.pick(walk.clauses.get(walk.broken.get(state.random.below(walk.broken.size)) >> 1));
    walk.flip(literal);
    state.statistics.count(Counter.Flips);
    if (this.flipped.size < state.capacity) this.flipped.push(variableOf(literal));
    if (walk.broken.size < this.fewestBroken) {
      this.saveBest();
      this.prolong();
    }
    return true;
  }

  finish(): void {
    this.state.phases.dropTargets();
    this.flipped.discard();
    this.walk.discard();
  }

  /** The root is propagated, so a broken clause has a literal that may be flipped. */
  private pick(clause: i32): i32 {
    const words = this.state.arena.words;
    const end = this.state.arena.endOf(clause);
    let total: f64 = 0;
    for (let place = clause + LITERALS; place < end; place++) total += this.weightOf(words[place]);
    let rest = total * this.state.random.fraction();
    let picked = NO_LITERAL;
    for (let place = clause + LITERALS; place < end && rest >= 0; place++) {
      const weight = this.weightOf(words[place]);
      if (weight > 0) picked = words[place];
      rest -= weight;
    }
    this.state.statistics.tick(2 + ((end - clause) >> 2));
    return picked;
  }

  /** @inline */
  private weightOf(literal: i32): f64 {
    if (this.state.trail.values[literal] !== 0) return 0;
    return this.weights[smaller(this.walk.breaks[negate(literal)], MAX_BREAKS)];
  }

  private prolong(): void {
    const ticks = Math.min(Math.max(0, this.patience - this.allowance.left()), this.overtime);
    this.overtime -= ticks;
    this.allowance.extend(ticks);
  }

  private saveBest(): void {
    const saved = this.state.phases.saved;
    const signs = this.walk.signs;
    const flipped = this.flipped;
    this.fewestBroken = this.walk.broken.size;
    if (flipped.size === this.state.capacity) copyBytes(signs, saved, this.state.capacity);
    else
      for (let index = 0; index < flipped.size; index++)
        saved[flipped.get(index)] = signs[flipped.get(index)];
    flipped.clear();
  }
}
