/**
 * Gauss-Jordan elimination on the XOR constraints among the clauses. Resolution needs exponentially many
 * steps for what adding a few equations shows at once. The units, equivalences and contradictions that it
 * finds go into the formula. Long XORs, which the clauses state in pieces, are put together again and go on
 * to propagate during the search.
 *
 * Soos, Nohl and Castelluccia, "Extending SAT Solvers to Cryptographic Problems" (SAT 2009).
 */
import { CHECKED, invariant, newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { integrate } from '../../search/clauses';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { NO_COLUMN } from '../../support/bit-matrix';
import { negate, positive } from '../../support/literals';
import { Allowance, Backoff, Technique } from '../technique';
import { Decoding } from './decoding';
import { Equations } from './equations';
import { ParityProof } from './parity-proof';
import type { XorPropagator } from './xor-propagator';
import { Xors } from './xors';

const EFFORT: f64 = 0.02;
const FIRST_FLOOR: f64 = 5e8;
const LATER_FLOOR: f64 = 2e7;
const MIN_LONG_XORS: i32 = 4;
const MAX_ROWS: i32 = 4096;
/** About what the proof of a sum costs for each XOR in it. It is charged with or without a proof. */
const TICKS_A_SUMMAND: i32 = 200;

export class Gauss extends Technique {
  readonly backoff: Backoff = new Backoff();
  private readonly allowance: Allowance;
  private readonly xors: Xors;
  private readonly parityProof: ParityProof;
  /** The XORs in an order that keeps each connected system together, and where the next system starts. */
  private readonly ordered: IntList = new IntList();
  private nextSystem: i32 = 0;
  /** By variable: the next towards the variable that stands for its system, or 0. */
  private parents: IntArray = newInts(0);
  /** The system at hand. After its parity, a row tells which of the XORs it is the sum of. */
  private readonly whole: Equations;
  private readonly joined: Equations;
  private readonly decoding: Decoding;
  private readonly system: IntList = new IntList();
  private columnOf: IntArray = newInts(0);
  /** The variables that are in XORs alone have the first columns, and so are eliminated first. */
  private privateCount: i32 = 0;
  /** The XORs with such a variable, which are pieces of longer ones, are the first rows. */
  private chainedRows: i32 = 0;
  /** Counts through the rows twice: to pivot on each, and then to read each. */
  private cursor: i32 = 0;
  private readonly scratch: IntList = new IntList();
  private foundBefore: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly propagator: XorPropagator,
  ) {
    super();
    this.allowance = new Allowance(state.statistics);
    const xors = new Xors(state);
    const whole = new Equations();
    const joined = new Equations();
    this.xors = xors;
    this.whole = whole;
    this.joined = joined;
    this.decoding = new Decoding(state, whole, joined);
    this.parityProof = new ParityProof(state, xors);
  }

  start(): void {
    this.foundBefore = this.state.statistics.get(Counter.XorConsequences);
    this.xors.find();
    this.allowance.renew(
      EFFORT,
      this.state.statistics.get(Counter.Simplifications) > 1 ? LATER_FLOOR : FIRST_FLOOR,
    );
    if (this.xors.offsets.size > 0) this.orderBySystem();
  }

  step(): boolean {
    const rowCount = this.whole.matrix.rowCount;
    if (this.decoding.isRunning()) this.decoding.step();
    else if (this.cursor < rowCount) {
      this.pivotOn(this.cursor++);
      if (this.cursor === this.chainedRows) this.useLongXors();
    } else if (this.cursor < 2 * rowCount) this.conclude(this.cursor++ - rowCount);
    else if (this.nextSystem < this.ordered.size) this.loadNextSystem();
    else return false;
    return this.allowance.remains();
  }

  finish(): void {
    this.backoff.note(this.state.statistics.get(Counter.XorConsequences) > this.foundBefore);
    this.xors.discard();
    this.ordered.discard();
    this.decoding.stop();
    this.whole.clear();
    this.joined.clear();
    this.parents = renewInts(this.parents, 0);
    this.columnOf = renewInts(this.columnOf, 0);
    this.nextSystem = 0;
    this.cursor = 0;
  }

  private orderBySystem(): void {
    const offsets = this.xors.offsets;
    this.parents = renewInts(this.parents, this.state.capacity);
    this.columnOf = renewInts(this.columnOf, this.state.capacity);
    for (let index = 0; index < offsets.size; index++) {
      const xor = offsets.get(index);
      const root = this.systemOf(xor);
      for (let place = 1; place < this.xors.size(xor); place++) {
        const other = this.rootOf(this.xors.variable(xor, place));
        if (other !== root) this.parents[other] = root;
      }
    }
    for (let index = 0; index < offsets.size; index++) {
      const xor = offsets.get(index);
      this.state.sorter.add(xor, 2 * this.systemOf(xor) + (this.xors.isChained(xor) ? 0 : 1));
    }
    this.state.sorter.sortInto(this.ordered);
  }

  private systemOf(xor: i32): i32 {
    return this.rootOf(this.xors.variable(xor, 0));
  }

  private rootOf(variable: i32): i32 {
    const parents = this.parents;
    let root = variable;
    for (; parents[root] !== 0; root = parents[root]) {
      if (parents[parents[root]] !== 0) parents[root] = parents[parents[root]];
    }
    return root;
  }

  private loadNextSystem(): void {
    const system = this.system;
    const root = this.systemOf(this.ordered.get(this.nextSystem));
    system.clear();
    while (this.nextSystem < this.ordered.size && this.systemOf(this.ordered.get(this.nextSystem)) === root)
      system.push(this.ordered.get(this.nextSystem++));
    this.state.statistics.tick(4 * system.size);
    if (system.size === 1 || system.size > MAX_ROWS) system.clear();
    this.chainedRows = 0;
    while (this.chainedRows < system.size && this.xors.isChained(system.get(this.chainedRows)))
      this.chainedRows++;
    this.whole.clear();
    this.addColumns(0);
    this.privateCount = this.whole.variables.size;
    this.addColumns(1);
    this.fillMatrix();
    this.cursor = 0;
  }

  private addColumns(isShared: i32): void {
    for (let row = 0; row < this.system.size; row++) {
      const xor = this.system.get(row);
      for (let place = 0; place < this.xors.size(xor); place++) {
        const variable = this.xors.variable(xor, place);
        if (this.xors.isShared[variable] !== isShared || this.columnOf[variable] !== 0) continue;
        this.whole.variables.push(variable);
        this.columnOf[variable] = this.whole.variables.size;
      }
    }
  }

  private fillMatrix(): void {
    const matrix = this.whole.matrix;
    const parityColumn = this.whole.variables.size;
    matrix.reset(this.system.size, parityColumn + 1 + this.system.size);
    for (let row = 0; row < this.system.size; row++) {
      const xor = this.system.get(row);
      for (let place = 0; place < this.xors.size(xor); place++)
        matrix.flip(row, this.columnOf[this.xors.variable(xor, place)] - 1);
      if (this.xors.parity(xor) === 1) matrix.flip(row, parityColumn);
      matrix.flip(row, parityColumn + 1 + row);
    }
    this.state.statistics.tick(matrix.words.length >> 4);
  }

  private pivotOn(row: i32): void {
    const column = this.whole.matrix.next(row, 0, this.whole.variables.size);
    this.whole.basics.push(column);
    if (column !== NO_COLUMN) this.state.statistics.tick(this.whole.matrix.pivot(row, column));
    else this.conclude(row);
  }

  /** Adds the row to the formula if it has at most two variables. */
  private conclude(row: i32): void {
    const matrix = this.whole.matrix;
    const end = this.whole.variables.size;
    const parity = matrix.get(row, end);
    const first = matrix.next(row, 0, end);
    const second = first === NO_COLUMN ? NO_COLUMN : matrix.next(row, first + 1, end);
    if (first === NO_COLUMN && parity === 0) return;
    if (second !== NO_COLUMN && matrix.next(row, second + 1, end) !== NO_COLUMN) return;
    this.prove(row);
    this.state.statistics.count(Counter.XorConsequences);
    if (first === NO_COLUMN) return this.state.refute();
    const literal = positive(this.whole.variables.get(first)) ^ parity ^ 1;
    const other = second === NO_COLUMN ? literal : positive(this.whole.variables.get(second));
    this.addClause(literal, other);
    if (second !== NO_COLUMN) this.addClause(negate(literal), negate(other));
  }

  private prove(row: i32): void {
    const matrix = this.whole.matrix;
    const start = this.whole.variables.size + 1;
    const end = start + matrix.rowCount;
    this.scratch.clear();
    for (let at = matrix.next(row, start, end); at !== NO_COLUMN; at = matrix.next(row, at + 1, end))
      this.scratch.push(this.system.get(at - start));
    if (CHECKED) invariant(this.scratch.size > 1, 'gauss: a short row is the sum of several XORs');
    this.state.statistics.tick(TICKS_A_SUMMAND * this.scratch.size);
    if (this.state.proof.isOn) this.parityProof.proveSum(this.scratch);
  }

  private addClause(first: i32, second: i32): void {
    const state = this.state;
    if (state.isRefuted) return;
    this.scratch.clear();
    this.scratch.push(first);
    if (second !== first) this.scratch.push(second);
    state.proof.add(this.scratch);
    integrate(state, state.arena.allocate(this.scratch, 0, 0));
  }

  /** Comes when the pieces have been pivoted on, and before any other row is added to them. */
  private useLongXors(): void {
    if (2 * this.privateCount < this.chainedRows) return;
    this.joined.takeFrom(this.whole, this.privateCount);
    this.state.statistics.tick((this.joined.basics.size * this.whole.variables.size) >> 3);
    if (this.joined.basics.size < MIN_LONG_XORS) return;
    this.propagator.offer(this.joined);
    if (this.state.assumptions.literals.size === 0) this.decoding.start();
  }
}
