/**
 * Information-set decoding: looks for a model among the solutions of the XORs in which nearly all variables
 * are false, or nearly all true. Where the other clauses bound a number of errors, as in learning parities and
 * in decoding, the model is one of those, and CDCL needs millions of conflicts to meet it. Each basis gives
 * one solution, with the other variables false, so it walks from basis to basis at random.
 *
 * Prange, "The Use of Information Sets in Decoding Cyclic Codes" (IRE Transactions on Information Theory, 1962).
 */
import { IntList } from '../../../portable/int-list';
import { backtrack, openLevel } from '../../search/levels';
import { propagate } from '../../search/propagate';
import { NO_CLAUSE } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { power } from '../../support/arithmetic';
import { NO_COLUMN } from '../../support/bit-matrix';
import { positive, withSign } from '../../support/literals';
import { propagateAtRoot } from '../root';
import type { Equations } from './equations';

/** A small system has few bases, and gets less. */
const TICKS_A_SIGN: f64 = 1e6;

export class Decoding {
  /** 0 while it looks near all false, 1 near all true, and then 2. */
  private centre: i32 = 2;
  private endsAt: f64 = 0;
  private readonly values: IntList = new IntList();

  /** `whole` has the pieces of the XORs, with their helper variables, and `joined` has them without. */
  constructor(
    private readonly state: State,
    private readonly whole: Equations,
    private readonly joined: Equations,
  ) {}

  isRunning(): boolean {
    return this.centre < 2;
  }

  start(): void {
    if (propagateAtRoot(this.state)) this.enter(0);
  }

  stop(): void {
    this.centre = 2;
  }

  step(): void {
    const state = this.state;
    const joined = this.joined;
    const width = joined.variables.size;
    const row = state.random.below(joined.basics.size);
    const column = joined.matrix.next(row, state.random.below(width), width);
    state.statistics.tick(column === NO_COLUMN ? 1 : joined.pivot(row, column));
    let weight = 0;
    for (let each = 0; each < joined.basics.size; each++) weight += joined.parityOf(each);
    if (3 * weight <= joined.basics.size && this.extendsToModel()) {
      state.phases.aimAt(state.trail);
      state.statistics.count(Counter.DecodedModels);
      this.stop();
    } else if (state.statistics.ticks() >= this.endsAt) this.enter(this.centre + 1);
    backtrack(state, 0);
  }

  /** Negating all variables changes the parity of each row that has an odd number of them. */
  private enter(centre: i32): void {
    const matrix = this.joined.matrix;
    const width = this.joined.variables.size;
    this.centre = centre;
    this.endsAt = this.state.statistics.ticks() + Math.min(TICKS_A_SIGN, 32 * power(matrix.rowCount, 3));
    for (let row = 0; row < matrix.rowCount && centre > 0; row++) {
      for (let column = 0; column < width; column++)
        if (matrix.get(row, column) === 1) matrix.flip(row, width);
    }
  }

  private extendsToModel(): boolean {
    const joined = this.joined;
    const values = this.values;
    values.clear();
    while (values.size < joined.variables.size) values.push(this.centre);
    for (let row = 0; row < joined.basics.size; row++)
      values.set(joined.basics.get(row), this.centre ^ joined.parityOf(row));
    for (let column = 0; column < values.size; column++) {
      if (!this.assume(withSign(joined.variables.get(column), values.get(column) - 1))) return false;
    }
    for (let row = 0; row < this.whole.basics.size; row++) if (!this.satisfy(row)) return false;
    for (let variable = 1; variable <= this.state.variables.count; variable++)
      if (!this.settle(variable)) return false;
    return true;
  }

  /** Unit propagation cannot solve for the helper variables, but their rows can. */
  private satisfy(row: i32): boolean {
    const whole = this.whole;
    const basic = whole.basics.get(row);
    const width = whole.variables.size;
    if (basic === NO_COLUMN) return true;
    let value = whole.parityOf(row);
    for (let column = whole.matrix.next(row, basic + 1, width); column !== NO_COLUMN;) {
      const variable = whole.variables.get(column);
      if (!this.settle(variable)) return false;
      if (this.state.trail.values[positive(variable)] > 0) value ^= 1;
      column = whole.matrix.next(row, column + 1, width);
    }
    return this.assume(withSign(whole.variables.get(basic), value - 1));
  }

  private settle(variable: i32): boolean {
    const state = this.state;
    return !state.isOpen(variable) || this.assume(withSign(variable, state.phases.signFor(variable, false)));
  }

  private assume(literal: i32): boolean {
    const value = this.state.trail.values[literal];
    this.state.statistics.tick(1);
    if (value !== 0) return value > 0;
    openLevel(this.state, literal);
    return propagate(this.state) === NO_CLAUSE;
  }
}
