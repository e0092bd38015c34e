/**
 * VSIDS: each conflict raises the activity of its variables, older conflicts fade, and the most active
 * variable is decided next. That keeps the search on the hard part of the formula.
 *
 * Moskewicz, Madigan, Zhao, Zhang and Malik, "Chaff: Engineering an Efficient SAT Solver" (DAC 2001).
 */
import { invariant, newFloats, resizeFloats, type FloatArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { QueueKind } from '../options';
import { ItemFilter, type ActivityQueue } from '../queues/activity-queue';
import { Beap } from '../queues/alternatives/beap';
import { FibonacciHeap } from '../queues/alternatives/fibonacci-heap';
import { LazyHeap } from '../queues/alternatives/lazy-heap';
import { LinearScan } from '../queues/alternatives/linear-scan';
import { IndexedHeap } from '../queues/indexed-heap';
import type { Trail } from '../state/trail';
import { isOpen, type Variables } from '../state/variables';
import { negate, positive, variableOf } from '../support/literals';
import type { Random } from '../support/random';

/** `arity` applies to the indexed heap alone. */
export function createQueue(kind: QueueKind, arity: i32): ActivityQueue {
  if (kind === QueueKind.LazyHeap) return new LazyHeap();
  if (kind === QueueKind.Fibonacci) return new FibonacciHeap();
  if (kind === QueueKind.Beap) return new Beap();
  if (kind === QueueKind.Scan) return new LinearScan();
  return new IndexedHeap(arity);
}

const RESCALE_ABOVE: f64 = 1e150;

/** VSIDS activities. Rather than fade all scores at each conflict, the bump grows (Eén and Sörensson, 2003). */
export class Scores {
  values: FloatArray = newFloats(0);
  increment: f64 = 1;

  resize(length: i32): void {
    this.values = resizeFloats(this.values, length);
  }

  /** @inline */
  bump(item: i32): void {
    this.values[item] += this.increment;
  }

  /** Returns whether all scores were scaled down, which can make unequal ones equal. */
  decay(factor: f64): boolean {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return false;
    this.scale(1 / this.increment);
    return true;
  }

  reset(): void {
    this.scale(0);
  }

  private scale(factor: f64): void {
    const values = this.values;
    for (let item = 0, length = values.length; item < length; item++) values[item] *= factor;
    this.increment = 1;
  }
}

/** Picks the most active open item. An item is a variable or, when scoring by literal, a literal. */
export class Vsids extends ItemFilter {
  readonly scores: Scores = new Scores();
  /** Turns a literal into its item: 1 by variable, 0 by literal. */
  private shift: i32 = 1;
  private kind: QueueKind = QueueKind.Heap;
  private arity: i32 = 2;
  private queue: ActivityQueue = createQueue(QueueKind.Heap, 2);
  private capacity: i32 = 0;
  private readonly tied: IntList = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly variables: Variables,
  ) {
    super();
  }

  resize(capacity: i32): void {
    this.capacity = capacity;
    this.scores.resize((2 * capacity) >> this.shift);
    this.queue.attach(this.scores.values);
  }

  /** Returns whether the queue was replaced, and so has to be filled. */
  configure(kind: QueueKind, arity: i32, isByLiteral: boolean): boolean {
    const shift = isByLiteral ? 0 : 1;
    if (kind === this.kind && arity === this.arity && shift === this.shift) return false;
    if (shift !== this.shift) this.scores.reset();
    this.kind = kind;
    this.arity = arity;
    this.shift = shift;
    this.queue.discard();
    this.queue = createQueue(kind, arity);
    this.resize(this.capacity);
    return true;
  }

  fill(): void {
    for (let variable = 1; variable <= this.variables.count; variable++) {
      if (this.isOpen(positive(variable) >> this.shift)) this.reopen(variable);
    }
  }

  /** Takes the fixed and eliminated variables out in one linear pass, instead of popping them one by one. */
  dropClosed(): void {
    this.queue.retain(this);
  }

  keeps(item: i32): boolean {
    return this.isOpen(item);
  }

  checkQueue(): void {
    this.queue.checkOrder();
    for (let item = 2 >> this.shift; item < (2 * this.variables.count + 2) >> this.shift; item++) {
      invariant(!this.isOpen(item) || this.queue.contains(item), 'heap: every open variable is queued');
    }
  }

  /** @inline */
  reopen(variable: i32): void {
    const item = positive(variable) >> this.shift;
    if (!this.queue.contains(item)) this.queue.insert(item);
    if (this.shift === 0 && !this.queue.contains(negate(item))) this.queue.insert(negate(item));
  }

  /** @inline */
  bump(literal: i32): void {
    const item = literal >> this.shift;
    this.scores.bump(item);
    if (this.queue.contains(item)) this.queue.raise(item);
  }

  decay(factor: f64): void {
    if (this.scores.decay(factor)) this.queue.rebuild();
  }

  reset(): void {
    this.scores.reset();
    this.queue.rebuild();
  }

  scoreOf(literal: i32): f64 {
    return this.scores.values[literal >> this.shift];
  }

  /** In units of the latest bump. */
  activityOf(variable: i32): f64 {
    const literal = positive(variable);
    const other: f64 = this.shift === 0 ? this.scoreOf(negate(literal)) : 0;
    return (this.scoreOf(literal) + other) / this.scores.increment;
  }

  /** A literal of the best item. Some variable must be open. */
  best(): i32 {
    let item = this.queue.peek(this.scores.increment);
    while (!this.isOpen(item)) {
      this.queue.pop();
      item = this.queue.peek(this.scores.increment);
    }
    return item << this.shift;
  }

  /**
   * Uniform among the best. Guessing is quick when many tie and listing when few do, so the two take turns,
   * and a pick costs at most about the square root of the number of variables.
   */
  randomBest(random: Random): i32 {
    const score = this.scoreOf(this.best());
    const tied = this.tied;
    let pick = 0;
    while (pick === 0) {
      const guess = (2 + random.below(2 * this.variables.count)) >> this.shift;
      if (this.isOpen(guess) && this.scores.values[guess] === score) pick = guess;
      else if (!this.takeTied(score)) pick = tied.get(random.below(tied.size));
    }
    while (tied.size > 0) this.queue.insert(tied.pop());
    return pick << this.shift;
  }

  private takeTied(score: f64): boolean {
    if (this.queue.isEmpty()) return false;
    const item = this.queue.peek(this.scores.increment);
    if (this.isOpen(item)) {
      if (this.scores.values[item] !== score) return false;
      this.tied.push(item);
    }
    this.queue.pop();
    return true;
  }

  /** @inline */
  private isOpen(item: i32): boolean {
    return isOpen(this.variables, this.trail, variableOf(item << this.shift));
  }
}
