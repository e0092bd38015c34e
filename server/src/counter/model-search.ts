/** A small CDCL search for a model of some variables, above the level at which it was begun. */
import { newBytes, type ByteArray, type IntArray } from '../portable/arrays';
import { LITERALS } from './clauses';
import { Learner } from './learning';
import { Propagator } from './propagator';

export enum Outcome {
  Unfinished,
  /** The propagator holds the model. */
  Model,
  /** The level at which the search began is in conflict. */
  NoModel,
}

const FIRST_RESTART: i32 = 50;

export class ModelSearch {
  /** The sign bit to try first for each variable. */
  readonly phases: ByteArray;
  private readonly propagator: Propagator;
  private readonly learner: Learner;
  private readonly variables: IntArray;
  private readonly isWanted: ByteArray;
  private from: i32 = 0;
  private to: i32 = 0;
  private next: i32 = 0;
  private baseLevel: i32 = 0;
  /** Most searches meet no conflict, so the variables are taken as they come until the first. */
  private usesHeap: boolean = false;
  private restartInterval: i32 = 0;
  private untilRestart: i32 = 0;

  constructor(propagator: Propagator, learner: Learner, variables: IntArray) {
    this.phases = newBytes(propagator.variableCount + 1);
    this.isWanted = newBytes(propagator.variableCount + 1);
    this.propagator = propagator;
    this.learner = learner;
    this.variables = variables;
  }

  /** The search decides only on `variables[from]` up to `variables[to]`. */
  begin(from: i32, to: i32): void {
    this.from = this.next = from;
    this.to = to;
    this.baseLevel = this.propagator.level;
    this.restartInterval = this.untilRestart = FIRST_RESTART;
  }

  advance(tickLimit: i32): Outcome {
    const propagator = this.propagator;
    while (propagator.ticks < tickLimit) {
      if (!propagator.propagate()) {
        const clause = this.learner.learn();
        if (propagator.level === this.baseLevel) return this.end(Outcome.NoModel);
        if (!this.usesHeap) this.fillHeap();
        this.backjump(this.learner.jumpLevel > this.baseLevel ? this.learner.jumpLevel : this.baseLevel);
        propagator.assign(propagator.clauses.arena.get(clause + LITERALS), clause);
        this.untilRestart--;
      } else if (this.untilRestart <= 0) {
        this.restartInterval += this.restartInterval >> 4;
        this.untilRestart = this.restartInterval;
        this.backjump(this.baseLevel);
      } else {
        this.learner.reduceIfDue();
        const variable = this.pick();
        if (variable === 0) return this.end(Outcome.Model);
        propagator.decide((variable << 1) | this.phases[variable]);
      }
    }
    return Outcome.Unfinished;
  }

  /** Also gives up a search that is unfinished. */
  end(outcome: Outcome): Outcome {
    if (!this.usesHeap) return outcome;
    this.usesHeap = false;
    this.learner.heap.clear();
    for (let at = this.from; at < this.to; at++) this.isWanted[this.variables[at]] = 0;
    return outcome;
  }

  private fillHeap(): void {
    this.usesHeap = true;
    for (let at = this.from; at < this.to; at++) {
      this.isWanted[this.variables[at]] = 1;
      this.learner.heap.insert(this.variables[at]);
    }
    this.propagator.ticks += 4 * (this.to - this.from);
  }

  private pick(): i32 {
    const heap = this.learner.heap;
    while (this.usesHeap ? heap.variables.size > 0 : this.next < this.to) {
      const variable = this.usesHeap ? heap.pop() : this.variables[this.next++];
      this.propagator.ticks += this.usesHeap ? 8 : 1;
      if (this.propagator.values[variable << 1] === 0) return variable;
    }
    return 0;
  }

  private backjump(level: i32): void {
    const propagator = this.propagator;
    for (let position = propagator.endOf(level); position < propagator.trailSize; position++) {
      const literal = propagator.trail[position];
      if (this.isWanted[literal >> 1] === 0) continue;
      this.phases[literal >> 1] = literal & 1;
      this.learner.heap.insert(literal >> 1);
    }
    propagator.backtrack(level);
  }
}
