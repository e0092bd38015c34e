/**
 * Gauss-Jordan elimination during the search. Each equation has a basic variable that is in no other. When
 * that gets a value, an open variable of the row takes its place, so every value that the equations together
 * imply shows in a single row. Backtracking needs no work, since any basis will do.
 *
 * Proving each such row in DRAT would cost more than the search, so it runs only when no proof is written.
 *
 * Han and Jiang, "When Boolean Satisfiability Meets Gaussian Elimination in a Simplex Way" (CAV 2012).
 */
import { CHECKED, invariant, newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { Option } from '../../options';
import { NO_CLAUSE } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { Trait } from '../../state/variables';
import { lowestBit, NO_COLUMN } from '../../support/bit-matrix';
import { negate, positive } from '../../support/literals';
import { assertLiteral, bringForward } from '../../search/clauses';
import { Equations } from './equations';

const MAX_ROWS: i32 = 512;
const MAX_COLUMNS: i32 = 1024;
/** Equations are dropped once they have used up their credit, in ticks. Each value that they imply earns more. */
const FIRST_CREDIT: f64 = 2e5;
const CREDIT_A_PROPAGATION: f64 = 5000;

export class XorPropagator {
  /** Whether the clauses have propagated since the equations last did. */
  isDue: boolean = false;
  private readonly equations: Equations = new Equations();
  /** One bit for each column. The parity counts as true. */
  private open: IntArray = newInts(0);
  private truths: IntArray = newInts(0);
  private readonly clause: IntList = new IntList();
  private credit: f64 = 0;

  constructor(private readonly state: State) {}

  /** @inline */
  wake(): void {
    this.isDue = this.equations.basics.size > 0;
  }

  /** Takes a copy of the equations in place of its own, if they are more. */
  offer(source: Equations): void {
    const variables = this.equations.variables;
    if (this.state.proof.isOn || source.basics.size <= this.equations.basics.size) return;
    if (source.basics.size > MAX_ROWS || source.variables.size > MAX_COLUMNS) return;
    this.drop();
    this.equations.takeFrom(source, 0);
    this.credit = FIRST_CREDIT;
    for (let column = 0; column < variables.size; column++)
      this.state.variables.give(variables.get(column), Trait.Pinned);
    this.open = renewInts(this.open, this.equations.matrix.width);
    this.truths = renewInts(this.truths, this.equations.matrix.width);
  }

  /** Assigns all that the equations imply, or leaves a conflict in the state. */
  propagate(): void {
    const state = this.state;
    this.isDue = false;
    const isOn = state.options.isOn(Option.Gauss) && state.options.isOn(Option.Simplification);
    if (!isOn || this.credit < 0) return this.drop();
    const ticks = state.statistics.ticks();
    this.visitRows();
    this.credit -= state.statistics.ticks() - ticks;
  }

  private visitRows(): void {
    const state = this.state;
    this.readTrail();
    for (let row = 0; row < this.equations.basics.size; row++) {
      if (this.isOpen(this.equations.basics.get(row))) continue;
      const column = this.openColumn(row);
      if (column !== NO_COLUMN) state.statistics.tick(this.equations.pivot(row, column));
      else if (this.errorOf(row) !== 0) return this.fail(row);
    }
    for (let row = 0; row < this.equations.basics.size; row++) {
      if (this.isOpen(this.equations.basics.get(row)) && this.openColumn(row) === NO_COLUMN) this.imply(row);
    }
  }

  private drop(): void {
    const variables = this.equations.variables;
    while (variables.size > 0) this.state.variables.take(variables.pop(), Trait.Pinned);
    this.equations.clear();
  }

  private readTrail(): void {
    const values = this.state.trail.values;
    const count = this.equations.variables.size;
    for (let word = 0; word < this.equations.matrix.width; word++) {
      let open = 0;
      let truths = 0;
      for (let bit = 0, column = word << 5; bit < 32 && column < count; bit++, column++) {
        const value = values[this.literalOf(column)];
        open |= (~value & 1) << bit;
        truths |= ((value + 1) >> 1) << bit;
      }
      this.open[word] = open;
      this.truths[word] = truths;
    }
    this.truths[count >> 5] |= 1 << (count & 31);
    this.state.statistics.tick((count >> 3) + (this.equations.basics.size >> 1));
  }

  /** @inline */
  private literalOf(column: i32): i32 {
    return positive(this.equations.variables.get(column));
  }

  /** @inline */
  private isOpen(column: i32): boolean {
    return ((this.open[column >> 5] >> (column & 31)) & 1) !== 0;
  }

  /** An open column of the row other than its basic one, or NO_COLUMN. @inline */
  private openColumn(row: i32): i32 {
    const matrix = this.equations.matrix;
    const basic = this.equations.basics.get(row);
    for (let word = 0; word < matrix.width; word++) {
      let bits = matrix.words[row * matrix.width + word] & this.open[word];
      if (word === basic >> 5) bits &= ~(1 << (basic & 31));
      if (bits !== 0) return (word << 5) + lowestBit(bits);
    }
    return NO_COLUMN;
  }

  /** 0 if the row holds with its open variables false. */
  private errorOf(row: i32): i32 {
    const matrix = this.equations.matrix;
    let bits = 0;
    for (let word = 0; word < matrix.width; word++)
      bits ^= matrix.words[row * matrix.width + word] & this.truths[word];
    for (let shift = 16; shift > 0; shift >>= 1) bits ^= bits >> shift;
    return bits & 1;
  }

  /** The reason is never watched, so it is garbage from the start. */
  private imply(row: i32): void {
    const state = this.state;
    const literal = this.literalOf(this.equations.basics.get(row)) ^ this.errorOf(row) ^ 1;
    this.clause.clear();
    this.clause.push(literal);
    const reason = this.storeFalseLiterals(row);
    bringForward(state, reason, 1);
    state.arena.markGarbage(reason);
    assertLiteral(state, literal, state.trail.levelOf(state.arena.literal(reason, 1)), reason);
  }

  private fail(row: i32): void {
    const state = this.state;
    this.clause.clear();
    const conflict = this.storeFalseLiterals(row);
    bringForward(state, conflict, 0);
    bringForward(state, conflict, 1);
    state.watches.attach(conflict);
    if (CHECKED) invariant(state.conflict === NO_CLAUSE, 'gauss: one conflict is pending at a time');
    state.conflict = conflict;
    state.events.conflicted(conflict, state.trail.level);
  }

  /** Adds the false literal of each assigned variable of the row to `clause`, and stores that as learnt. */
  private storeFalseLiterals(row: i32): i32 {
    const state = this.state;
    const matrix = this.equations.matrix;
    const end = this.equations.variables.size;
    for (
      let column = matrix.next(row, 0, end);
      column !== NO_COLUMN;
      column = matrix.next(row, column + 1, end)
    ) {
      const literal = this.literalOf(column);
      if (!this.isOpen(column)) this.clause.push(state.trail.values[literal] < 0 ? literal : negate(literal));
    }
    if (CHECKED) invariant(this.clause.size > 1, 'gauss: a row in the search has two variables');
    state.statistics.tick(2 + (this.clause.size >> 1));
    state.statistics.count(Counter.XorPropagations);
    this.credit += CREDIT_A_PROPAGATION;
    return state.arena.allocate(this.clause, this.clause.size, state.statistics.conflictNumber());
  }
}
