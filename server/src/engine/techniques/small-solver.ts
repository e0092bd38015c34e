/**
 * A plain CDCL solver for a few hundred clauses, which SAT sweeping and definition mining ask many small
 * questions. It numbers the variables in the order in which it meets them, and decides them in that order.
 */
import { CHECKED, invariant, newBytes, newInts, type ByteArray, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { State } from '../state/state';
import { negate, NO_LITERAL, positive, variableOf } from '../support/literals';

export const MAX_SMALL_VARIABLES: i32 = 64;
const MAX_CONFLICTS: i32 = 64;

export enum Outcome {
  Unknown,
  Sat,
  Unsat,
}

// A clause is its size, its origin, the next clause on each of its two watch lists, and its literals.
const NONE: i32 = 0;
const SIZE: i32 = 0;
/** The clause of the arena that it copies, or minus the offset of its antecedents. */
const ORIGIN: i32 = 1;
const NEXT: i32 = 2;
const LITERALS: i32 = 4;

export class SmallSolver {
  /** By its own literal: 1, -1 or 0. After Sat, a model. */
  readonly values: ByteArray = newBytes(2 * MAX_SMALL_VARIABLES + 2);
  private readonly words: IntList = new IntList();
  private readonly firstWatch: IntArray = newInts(2 * MAX_SMALL_VARIABLES + 2);
  private readonly reasons: IntArray = newInts(MAX_SMALL_VARIABLES + 1);
  private readonly positions: IntArray = newInts(MAX_SMALL_VARIABLES + 1);
  private readonly isSeen: ByteArray = newBytes(MAX_SMALL_VARIABLES + 1);
  private readonly trail: IntList = new IntList();
  private propagated: i32 = 0;
  private readonly units: IntList = new IntList();
  /** The clauses that it has learnt, oldest first. */
  readonly learnt: IntList = new IntList();
  /** For each learnt clause, those that it was resolved from, closed by NONE. */
  private readonly antecedents: IntList = new IntList();
  private readonly literals: IntList = new IntList();
  private variableCount: i32 = 0;

  constructor(private readonly state: State) {}

  clear(): void {
    this.undoTo(0);
    for (let literal = 0; literal < 2 * this.variableCount + 2; literal++) this.firstWatch[literal] = NONE;
    this.variableCount = 0;
    this.words.clear();
    this.words.push(NONE);
    this.antecedents.clear();
    this.antecedents.push(NONE);
    this.units.clear();
    this.learnt.clear();
  }

  /** The literals are its own. The clause must not be empty. */
  add(literals: IntList, origin: i32): i32 {
    const words = this.words;
    const clause = words.size;
    words.push(literals.size);
    words.push(origin);
    for (let side = 0; side < 2; side++) {
      words.push(literals.size > 1 ? this.firstWatch[literals.get(side)] : NONE);
      if (literals.size > 1) this.firstWatch[literals.get(side)] = clause;
    }
    for (let index = 0; index < literals.size; index++) {
      words.push(literals.get(index));
      if (variableOf(literals.get(index)) > this.variableCount)
        this.variableCount = variableOf(literals.get(index));
    }
    if (literals.size === 1) this.units.push(clause);
    return clause;
  }

  /** Under up to two assumptions; pass NO_LITERAL for fewer. Each conflict restarts, and signs are random. */
  solve(first: i32, second: i32): Outcome {
    for (let conflicts = 0; conflicts < MAX_CONFLICTS; conflicts++) {
      let conflict = this.restart();
      if (conflict !== NONE) return this.refute(conflict);
      for (let step = -1; step <= this.variableCount && conflict === NONE; step++) {
        const literal = step > 0 ? positive(step) : step < 0 ? first : second;
        if (step <= 0 && this.values[literal] < 0) return Outcome.Unsat;
        if (literal === NO_LITERAL || this.values[literal] !== 0) continue;
        this.assign(step > 0 ? literal + this.state.random.below(2) : literal, NONE);
        conflict = this.propagate();
      }
      if (conflict === NONE) return Outcome.Sat;
      this.learnt.push(this.analyze(conflict));
    }
    return Outcome.Unknown;
  }

  copyLiterals(clause: i32, into: IntList): void {
    into.clear();
    for (let index = 0; index < this.sizeOf(clause); index++) into.push(this.literalOf(clause, index));
  }

  /** After Unsat without assumptions, and once only: the origins of the clauses that the refutation used. */
  listCore(into: IntList): void {
    const pending = this.literals;
    into.clear();
    while (pending.size > 0) {
      const clause = pending.pop();
      const origin = this.words.get(clause + ORIGIN);
      this.words.set(clause + ORIGIN, 0);
      if (origin > 0) into.push(origin);
      for (let at = -origin; at > 0 && this.antecedents.get(at) !== NONE; at++)
        pending.push(this.antecedents.get(at));
    }
  }

  /** @inline */
  private sizeOf(clause: i32): i32 {
    return this.words.get(clause + SIZE);
  }

  /** @inline */
  private literalOf(clause: i32, index: i32): i32 {
    return this.words.get(clause + LITERALS + index);
  }

  private restart(): i32 {
    this.undoTo(0);
    for (let index = 0; index < this.units.size; index++) {
      const unit = this.units.get(index);
      if (this.values[this.literalOf(unit, 0)] < 0) return unit;
      if (this.values[this.literalOf(unit, 0)] === 0) this.assign(this.literalOf(unit, 0), unit);
    }
    return this.propagate();
  }

  /** @inline */
  private assign(literal: i32, reason: i32): void {
    if (CHECKED) invariant(this.values[literal] === 0, 'small solver: only an open literal is assigned');
    this.values[literal] = 1;
    this.values[negate(literal)] = -1;
    this.reasons[variableOf(literal)] = reason;
    this.positions[variableOf(literal)] = this.trail.size;
    this.trail.push(literal);
  }

  private undoTo(size: i32): void {
    while (this.trail.size > size) {
      const literal = this.trail.pop();
      this.values[literal] = 0;
      this.values[negate(literal)] = 0;
    }
    this.propagated = size;
  }

  private propagate(): i32 {
    let conflict = NONE;
    while (conflict === NONE && this.propagated < this.trail.size)
      conflict = this.visitWatches(negate(this.trail.get(this.propagated++)));
    return conflict;
  }

  /** Takes the list apart, and puts each clause on the list of the literal that it watches afterwards. */
  private visitWatches(falsified: i32): i32 {
    const words = this.words.items;
    const values = this.values;
    let conflict = NONE;
    let next = this.firstWatch[falsified];
    let visits = 0;
    this.firstWatch[falsified] = NONE;
    for (let clause = next; clause !== NONE; clause = next, visits++) {
      const side = words[clause + LITERALS] === falsified ? 0 : 1;
      const other = words[clause + LITERALS + 1 - side];
      const end = clause + LITERALS + words[clause + SIZE];
      let watched = falsified;
      next = words[clause + NEXT + side];
      if (values[other] <= 0 && conflict === NONE) {
        let place = clause + LITERALS + 2;
        while (place < end && values[words[place]] < 0) place++;
        if (place < end) {
          watched = words[place];
          words[place] = falsified;
          words[clause + LITERALS + side] = watched;
        } else if (values[other] < 0) conflict = clause;
        else this.assign(other, clause);
      }
      words[clause + NEXT + side] = this.firstWatch[watched];
      this.firstWatch[watched] = clause;
    }
    this.state.statistics.tick(1 + (visits >> 1));
    return conflict;
  }

  /** Learns the first UIP clause. Literals of the root stay in it, so its antecedents alone imply it. */
  private analyze(conflict: i32): i32 {
    const trail = this.trail;
    const literals = this.literals;
    const origin = -this.antecedents.size;
    let start = trail.size - 1;
    while (this.reasons[variableOf(trail.get(start))] !== NONE) start--;
    literals.clear();
    let open = this.resolveWith(conflict, start);
    for (let position = trail.size - 1; open > 0; position--) {
      const literal = trail.get(position);
      if (this.isSeen[variableOf(literal)] === 0) continue;
      if (--open > 0) open += this.resolveWith(this.reasons[variableOf(literal)], start);
      else literals.push(negate(literal));
    }
    for (let position = 0; position < trail.size; position++)
      this.isSeen[variableOf(trail.get(position))] = 0;
    this.antecedents.push(NONE);
    this.state.statistics.tick(trail.size >> 1);
    return this.add(literals, origin);
  }

  /** Returns how many new literals stand at `start` or later on the trail. The earlier ones join the clause. */
  private resolveWith(clause: i32, start: i32): i32 {
    let opened = 0;
    this.antecedents.push(clause);
    for (let index = 0; index < this.sizeOf(clause); index++) {
      const literal = this.literalOf(clause, index);
      if (this.isSeen[variableOf(literal)] !== 0) continue;
      this.isSeen[variableOf(literal)] = 1;
      if (this.positions[variableOf(literal)] >= start) opened++;
      else this.literals.push(literal);
    }
    return opened;
  }

  /** Leaves the clauses behind a conflict at the root in `literals`, for `listCore`. */
  private refute(conflict: i32): Outcome {
    const from = this.antecedents.size;
    this.resolveWith(conflict, 0);
    for (let position = this.trail.size - 1; position >= 0; position--) {
      const variable = variableOf(this.trail.get(position));
      if (this.isSeen[variable] !== 0) this.resolveWith(this.reasons[variable], 0);
      this.isSeen[variable] = 0;
    }
    this.literals.clear();
    while (this.antecedents.size > from) this.literals.push(this.antecedents.pop());
    return Outcome.Unsat;
  }
}
