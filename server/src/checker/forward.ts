import { newBytes, resizeBytes, type ByteArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { ClauseTable } from './clause-table';
import { ABSENT, HEADER, NO_CLAUSE, SIZE, STATE } from './clauses';
import type { Propagator } from './propagator';

/**
 * The first pass: applies the input clauses and then the proof's steps, unchecked, until propagation at the
 * root finds a conflict. Deleting a reason is ignored, so the root's trail only grows.
 */
export class ForwardPass {
  /** The proof's steps that changed the formula: an added clause, or minus a deleted one. */
  readonly history: IntList = new IntList();
  conflict: i32 = NO_CLAUSE;
  /** The number of the latest input clause or step. */
  number: i32 = 0;
  /** One more than the highest variable that there is room for. */
  variables: i32 = 0;
  private readonly table: ClauseTable;
  private readonly input: Input;
  private readonly literals: IntList = new IntList();
  private marked: ByteArray = newBytes(0);

  constructor(
    readonly propagator: Propagator,
    readonly inputCount: i32,
  ) {
    const table = new ClauseTable(propagator.clauses);
    table.reserve(inputCount);
    this.table = table;
    this.input = new Input(propagator, table);
  }

  makeRoomFor(variable: i32): void {
    if (variable < this.variables) return;
    this.variables = variable + 1 + (this.variables >> 2);
    this.propagator.grow(this.variables);
    this.marked = resizeBytes(this.marked, 2 * this.variables);
  }

  /** Comes between the input clauses and the proof. Returns whether it is done, and else must be called again. */
  connectInput(): boolean {
    if (!this.input.connect()) return false;
    this.conflict = this.input.propagateUnits();
    return true;
  }

  /** Each step is twice its length, plus 1 for a deletion, and then its literals. */
  apply(steps: IntArray, length: i32): void {
    let at: i32 = 0;
    while (at < length && this.conflict === NO_CLAUSE) {
      const size = steps[at] >> 1;
      this.number++;
      this.read(steps, at + 1, size);
      if ((steps[at] & 1) === 1) this.delete();
      else if (!this.isSatisfied()) this.add();
      for (let index = 0; index < this.literals.size; index++) this.marked[this.literals.get(index)] = 0;
      at += size + 1;
    }
  }

  private read(steps: IntArray, from: i32, size: i32): void {
    const marked = this.marked;
    this.literals.clear();
    for (let at = from; at < from + size; at++) {
      if (marked[steps[at]] === 0) this.literals.push(steps[at]);
      marked[steps[at]] = 1;
    }
  }

  /** A tautology, or a clause that is true from the moment of its addition, can never take part. */
  private isSatisfied(): boolean {
    const values = this.propagator.trail.values;
    for (let index = 0; index < this.literals.size; index++) {
      const literal = this.literals.get(index);
      if (values[literal] > 0 || this.marked[literal ^ 1] !== 0) return true;
    }
    return false;
  }

  private add(): void {
    const propagator = this.propagator;
    if (this.number <= this.inputCount) return this.input.add(this.literals, this.number);
    const clause = propagator.clauses.add(this.literals, this.number);
    this.history.push(clause);
    this.table.insert(clause);
    propagator.attach(clause);
    const arena = propagator.clauses.arena;
    const values = propagator.trail.values;
    const size = arena[clause + SIZE];
    if (size === 0 || values[arena[clause]] < 0) {
      this.conflict = clause;
    } else if (size === 1 || values[arena[clause + 1]] < 0) {
      propagator.trail.assign(arena[clause], clause);
      this.conflict = propagator.propagate();
    }
  }

  private delete(): void {
    const clause = this.table.take(this.literals, this.marked, this.propagator.trail);
    if (clause === NO_CLAUSE) return;
    this.propagator.clauses.arena[clause + STATE] = ABSENT;
    this.history.push(-clause);
  }
}

const CLAUSES_PER_SLICE: i32 = 1 << 16;

/**
 * Takes in the input clauses, and watches them only when all are there. Lists that are sized beforehand waste
 * no memory, and in short loops the processor overlaps the cache misses, of which the work mostly consists.
 */
export class Input {
  /** The clauses that are too short to be watched. */
  private readonly units: IntList = new IntList();
  private nextToCount: i32 = HEADER;
  private nextToWatch: i32 = HEADER;

  constructor(
    private readonly propagator: Propagator,
    private readonly table: ClauseTable,
  ) {}

  add(literals: IntList, number: i32): void {
    const clause = this.propagator.clauses.add(literals, number);
    if (literals.size < 2) this.units.push(clause);
  }

  /** Does one slice. Returns whether every clause is watched. */
  connect(): boolean {
    const end = this.propagator.clauses.end;
    if (this.nextToCount < end) this.countSome();
    else this.watchSome();
    return this.nextToWatch >= end;
  }

  /** Returns a falsified clause, or NO_CLAUSE. */
  propagateUnits(): i32 {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    for (let index = 0; index < this.units.size; index++) {
      const clause = this.units.get(index);
      if (arena[clause + SIZE] === 0 || trail.values[arena[clause]] < 0) return clause;
      if (trail.values[arena[clause]] === 0) trail.assign(arena[clause], clause);
    }
    return this.propagator.propagate();
  }

  private countSome(): void {
    const clauses = this.propagator.clauses;
    const watches = this.propagator.spareWatches;
    const arena = clauses.arena;
    const end = this.endOfSlice(this.nextToCount);
    for (let clause = this.nextToCount; clause < end; clause = clauses.after(clause)) {
      if (arena[clause + SIZE] < 2) continue;
      watches.expect(arena[clause]);
      watches.expect(arena[clause + 1]);
    }
    this.nextToCount = end;
    if (end >= clauses.end) watches.layOut();
  }

  private watchSome(): void {
    const propagator = this.propagator;
    const clauses = propagator.clauses;
    const end = this.endOfSlice(this.nextToWatch);
    for (let clause = this.nextToWatch; clause < end; clause = clauses.after(clause)) {
      if (clauses.arena[clause + SIZE] >= 2) propagator.watch(propagator.spareWatches, clause);
    }
    for (let clause = this.nextToWatch; clause < end; clause = clauses.after(clause))
      this.table.insert(clause);
    this.nextToWatch = end;
  }

  private endOfSlice(first: i32): i32 {
    const clauses = this.propagator.clauses;
    let clause = first;
    for (let count = 0; count < CLAUSES_PER_SLICE && clause < clauses.end; count++)
      clause = clauses.after(clause);
    return clause;
  }
}
