import { invariant } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { Branching, Option, Ties, type Options } from '../options';
import type { Trail } from '../state/trail';
import { isOpen, type Variables } from '../state/variables';
import { positive, variableOf } from '../support/literals';
import type { Random } from '../support/random';
import { Sorter } from '../support/sorter';
import { Vmtf } from './vmtf';
import { Scores, Vsids } from './vsids';

/** Picks the variable to decide, by VSIDS, VMTF or index. Only the one in use is kept up to date. */
export class Order {
  /** Never Auto. */
  branching: Branching = Branching.MoveToFront;
  /** Changes whenever an activity may have, so that a ranking knows when it is out of date. */
  revision: f64 = 0;
  private readonly queue: Vmtf = new Vmtf();
  private readonly vsids: Vsids;
  private lowestOpen: i32 = 1;
  private readonly sorter: Sorter = new Sorter();
  /** Activities for the host to show while VSIDS is not always in use. They steer nothing. */
  private readonly shown: Scores = new Scores();
  private isObserved: boolean = false;
  private keepsShown: boolean = false;
  private capacity: i32 = 0;

  constructor(
    private readonly options: Options,
    private readonly trail: Trail,
    private readonly variables: Variables,
    private readonly random: Random,
  ) {
    this.vsids = new Vsids(trail, variables);
  }

  resize(capacity: i32): void {
    this.capacity = capacity;
    this.queue.resize(capacity);
    this.vsids.resize(capacity);
    if (this.keepsShown) this.shown.resize(capacity);
  }

  configure(isStable: boolean): void {
    const options = this.options;
    this.show(this.isObserved);
    let branching: Branching = options.integer(Option.Branching);
    if (branching === Branching.Auto) branching = isStable ? Branching.Vsids : Branching.MoveToFront;
    const isByLiteral = branching === Branching.VsidsByLiteral;
    const arity = options.integer(Option.HeapArity);
    const isNew = this.vsids.configure(options.integer(Option.ActivityQueue), arity, isByLiteral);
    if (!isNew && branching === this.branching) return;
    this.branching = branching;
    this.catchUp();
  }

  add(variable: i32): void {
    this.revision += 1;
    this.queue.pushFront(variable);
    this.reopen(variable);
  }

  /** @inline */
  reopen(variable: i32): void {
    if (this.branching === Branching.MoveToFront) this.queue.reopen(variable);
    else if (this.branching !== Branching.Ordered) this.vsids.reopen(variable);
    else if (variable < this.lowestOpen) this.lowestOpen = variable;
  }

  /** Bumps the literals of a conflict, which may be reordered. */
  bump(literals: IntList): void {
    this.revision += 1;
    if (this.branching === Branching.MoveToFront) this.moveToFront(literals);
    else for (let index = 0; index < literals.size; index++) this.vsids.bump(literals.get(index));
    if (!this.keepsShown) return;
    for (let index = 0; index < literals.size; index++) this.shown.bump(variableOf(literals.get(index)));
  }

  decay(): void {
    this.revision += 1;
    const factor = this.options.real(Option.Decay);
    if (this.branching !== Branching.MoveToFront) this.vsids.decay(factor);
    if (this.keepsShown) this.shown.decay(factor);
  }

  /** A literal of the variable to decide. Its sign counts only when branching by literal. */
  next(): i32 {
    const isRandom = this.usesScores() && this.options.integer(Option.Ties) === Ties.Random;
    return isRandom ? this.vsids.randomBest(this.random) : this.best();
  }

  best(): i32 {
    if (this.usesScores()) return this.vsids.best();
    if (this.branching === Branching.Ordered) {
      while (!this.isOpen(this.lowestOpen)) this.lowestOpen++;
      return positive(this.lowestOpen);
    }
    let variable = this.queue.cursor;
    while (!this.isOpen(variable)) variable = this.queue.olderThan(variable);
    this.queue.pointAt(variable);
    return positive(variable);
  }

  /** Higher for a literal that would be decided sooner. */
  priorityOf(literal: i32): f64 {
    if (this.usesScores()) return this.vsids.scoreOf(literal);
    const variable = variableOf(literal);
    return (this.branching === Branching.Ordered ? -variable : this.queue.stampOf(variable)) as f64;
  }

  show(isObserved: boolean): void {
    this.revision += 1;
    const chosen = this.options.integer(Option.Branching);
    const keepsShown = isObserved && (chosen === Branching.Auto || chosen === Branching.MoveToFront);
    if (keepsShown !== this.keepsShown) this.shown.resize(keepsShown ? this.capacity : 0);
    this.isObserved = isObserved;
    this.keepsShown = keepsShown;
  }

  activityOf(variable: i32): f64 {
    if (!this.keepsShown) return this.vsids.activityOf(variable);
    return this.shown.values[variable] / this.shown.increment;
  }

  /** Call it after a simplification, which may have fixed or eliminated most of the variables. */
  dropClosed(): void {
    if (this.usesScores()) this.vsids.dropClosed();
  }

  /** Asserts that the heuristic in use can still reach every open variable. */
  checkQueue(): void {
    if (this.usesScores()) return this.vsids.checkQueue();
    for (let variable = 1; variable <= this.variables.count; variable++) {
      const isPassed =
        this.branching === Branching.Ordered
          ? variable < this.lowestOpen
          : this.queue.stampOf(variable) > this.queue.stampOf(this.queue.cursor);
      invariant(!isPassed || !this.isOpen(variable), 'order: the cursor has passed no open variable');
    }
  }

  reset(): void {
    this.revision += 1;
    this.queue.clear();
    for (let variable = 1; variable <= this.variables.count; variable++) this.queue.pushFront(variable);
    this.vsids.reset();
    this.shown.reset();
    this.catchUp();
  }

  private catchUp(): void {
    this.queue.rewind();
    this.lowestOpen = 1;
    if (this.usesScores()) this.vsids.fill();
  }

  /** The variables keep their order among themselves. */
  private moveToFront(literals: IntList): void {
    const queue = this.queue;
    for (let index = 0; index < literals.size; index++) {
      const literal = literals.get(index);
      this.sorter.add(literal, queue.stampOf(variableOf(literal)));
    }
    this.sorter.sortInto(literals);
    for (let index = 0; index < literals.size; index++) {
      const literal = literals.get(index);
      queue.bump(variableOf(literal));
      if (this.trail.values[literal] === 0) queue.reopen(variableOf(literal));
    }
  }

  /** @inline */
  private usesScores(): boolean {
    return this.branching === Branching.Vsids || this.branching === Branching.VsidsByLiteral;
  }

  /** @inline */
  private isOpen(variable: i32): boolean {
    return isOpen(this.variables, this.trail, variable);
  }
}
