import { rowCount, type ClauseList } from '../../dimacs/formula';
import { Option } from '../../engine/options';
import type { OptionDefinition } from '../options/definition';
import { OPTIONS, type OptionName, type OptionValues } from '../options/table';
import { Budget, type Task } from '../task';
import type { PortableInstance } from '../webassembly';
import { Driver } from './driver';
import { Inspector } from './inspector';
import { Link, startEngine, type Engine } from './link';
import { Observer } from './observer';
import { Sharing } from './sharing';
import { readStatistics, readTicks, type Statistics } from './statistics';

export type Status = 'sat' | 'unsat' | 'unknown';

export interface KernelSetup {
  /** Gets binary DRAT, in whole steps. The bytes are valid only during the call. */
  onProof?: (bytes: Uint8Array) => void;
  /**
   * Promises one solve, with all clauses added before it. The proof then ends in the empty clause even under
   * assumptions (read as units), and is quicker to check.
   */
  singleUse?: boolean;
  /** Past it, calls throw MemoryLimitError and the kernel is dead. */
  memoryMegabytes?: number;
  /** Another form of the engine than the release build, such as its source. */
  instance?: PortableInstance<Engine>;
}

/** In the order of the engine's `Verdict`. */
const STATUSES: Status[] = ['unknown', 'sat', 'unsat'];
const TICKS_A_SLICE = 200_000;
const ROWS_A_SLICE = 1 << 14;

const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([name, option]) => [name, option.default]));

/** One engine, with DIMACS integers for literals. It trusts its caller and validates nothing. */
export class Kernel {
  readonly inspect: Inspector;
  readonly drive: Driver;
  readonly observe: Observer;
  readonly share: Sharing;
  private readonly link: Link;

  constructor(options: Partial<OptionValues> = {}, setup: KernelSetup = {}) {
    this.link = new Link(setup.instance ?? startEngine(setup.memoryMegabytes), setup.onProof);
    this.inspect = new Inspector(this.link);
    this.drive = new Driver(this.link);
    this.observe = new Observer(this.link);
    this.share = new Sharing(this.link);
    this.link.engine.startProof(setup.onProof !== undefined, setup.singleUse === true);
    this.writeOptions(DEFAULTS);
    this.setOptions(options);
  }

  get variableCount(): number {
    return this.link.engine.variableCount();
  }

  /** The one statistic that a caller may need after every search, without the cost of reading them all. */
  get ticks(): number {
    return readTicks(this.link);
  }

  get memoryBytes(): number {
    return this.link.instance.memoryBytes;
  }

  /** Allowed at any time, between the slices of a search too. */
  setOptions(options: Partial<OptionValues>): void {
    this.writeOptions(options);
    this.link.change((engine) => engine.configure());
  }

  declareVariables(count: number): void {
    this.link.change((engine) => engine.declareVariables(count));
  }

  /** At any time, on any variable. Keeps as much of the trail as it can. `inspect` gives the label back. */
  addClause(literals: ArrayLike<number>, label = 0): void {
    this.link.change((engine) => engine.addClause(this.link.write(literals), label));
  }

  /** Adds rows `from` up to `to`; row i gets the label i + 1. Returns false if the budget ended first. */
  *load(clauses: ClauseList, budget = new Budget(), from = 0, to = rowCount(clauses)): Task<boolean> {
    this.declareVariables(clauses.variableCount);
    this.link.change((engine) =>
      engine.reserveClauses(to - from, clauses.offsets[to] - clauses.offsets[from]),
    );
    for (let row = from; row < to; row += ROWS_A_SLICE) {
      if (row > from) {
        yield;
        if (budget.isSpent) return false;
      }
      this.addRows(clauses, row, Math.min(to, row + ROWS_A_SLICE));
    }
    return true;
  }

  /** Keeps a variable from being eliminated, and brings it back if it was. Assumptions are frozen unasked. */
  freeze(variable: number): void {
    this.link.change((engine) => engine.freeze(variable));
  }

  /** Sets the saved value of a variable. With `always`, every decision on it takes this sign. */
  preferPhase(literal: number, always = false): void {
    this.link.change((engine) => engine.preferPhase(literal, always));
  }

  /** Makes every decision on the variable take this sign, 1 or -1. With 0 the heuristics choose again. */
  forcePhase(variable: number, sign: number): void {
    this.link.change((engine) => engine.forcePhase(variable, sign));
  }

  /** Begins, then advances until there is an answer or the budget is spent. Yields after each slice. */
  *solve(assumptions: ArrayLike<number> = [], budget = new Budget()): Task<Status> {
    this.begin(assumptions);
    for (;;) {
      const before = this.link.engine.conflictCount();
      const status = this.advance(budget.conflictsLeft);
      budget.chargeConflicts(this.link.engine.conflictCount() - before);
      if (status !== 'unknown' || budget.isSpent) return status;
      yield;
      if (budget.isSpent) return status;
    }
  }

  /** Starts a search. Keeps the trail of the assumptions that the last search began with too. */
  begin(assumptions: ArrayLike<number> = []): void {
    this.link.change((engine) => engine.begin(this.link.write(assumptions)));
  }

  /** One slice of a few milliseconds, or less if an observed event happens or `conflicts` pass. */
  advance(conflicts = Infinity): Status {
    this.observe.collect();
    return STATUSES[this.link.change((engine) => engine.advance(TICKS_A_SLICE, conflicts))];
  }

  /** After 'sat': 1 or -1 at the index of each variable. Index 0 is unused. */
  model(): Int8Array {
    const model = this.link.change((engine) => engine.buildModel());
    return this.link.instance.bytes(model, this.variableCount + 1).slice();
  }

  /** After 'unsat': the assumptions that clash, in the order given. Empty if the clauses alone do. */
  failedAssumptions(): number[] {
    return Array.from(this.link.read((engine) => engine.listFailedAssumptions()));
  }

  statistics(): Statistics {
    return readStatistics(this.link);
  }

  private addRows({ literals, offsets }: ClauseList, from: number, to: number): void {
    this.link.change((engine) => {
      const offsetCount = to - from + 1;
      const input = this.link.input(offsetCount + offsets[to] - offsets[from]);
      input.set(offsets.subarray(from, to + 1));
      input.set(literals.subarray(offsets[from], offsets[to]), offsetCount);
      engine.addClauses(to - from, from + 1);
    });
  }

  private writeOptions(options: Partial<OptionValues>): void {
    const slots = this.link.instance.floats(this.link.engine.options(), Option.Count);
    for (const [name, value] of Object.entries(options)) {
      const option: OptionDefinition = OPTIONS[name as OptionName];
      if (value === undefined) continue;
      if (option.slot === undefined) continue;
      slots[option.slot] = option.type === 'choice' ? option.choices.indexOf(String(value)) : Number(value);
    }
  }
}
