import { encodeConstraint } from '../../../solver/encoding/constraint';
import type { ClauseSink } from '../../../solver/encoding/sink';
import { Kernel } from '../../../solver/kernel/kernel';
import type { OptionValues } from '../../../solver/options/table';
import type { Task } from '../../../solver/task';
import type { ConstraintStore } from './constraint-store';
import { VariableMap } from './variable-map';

/** Loading stops for a look at the clock after this many literals. */
const LITERALS_A_SLICE = 20_000;
const MIN_BATCH_ROWS = 8;
/** Removed constraints may leave this many variables behind before that is a reason to start afresh. */
const TOLERATED_LEFTOVERS = 1000;

/** What conflict analysis derives. The first literal is the one that the backjump asserts. */
export interface Analysis {
  literals: number[];
  lbd: number;
  backjumpLevel: number;
}

interface Switchable {
  /** A helper that is assumed in every search. Each of the constraint's clauses holds its negation. */
  selector: number;
  /** The selector and the helpers of the encoding. */
  helperCount: number;
}

/** One kernel, and how the rows of a store stand in it. It can be thrown away and made anew at any time. */
export class Session {
  readonly kernel: Kernel;
  readonly variables = new VariableMap();
  /** The removable constraints, by id. */
  private readonly switchables = new Map<number, Switchable>();
  /** Every selector that there has been. */
  private readonly allSelectors = new Set<number>();
  /** The selectors of removed constraints, which are false for good. */
  private readonly retired = new Set<number>();
  private leftovers = 0;
  private loadedRows = 0;
  /** A run of clauses, up to the row `end`, that is on its way into the kernel in bulk. */
  private batch?: { slices: Task<boolean>; end: number };
  private exposedCount = 0;

  constructor(
    private readonly store: ConstraintStore,
    options: OptionValues,
    memoryMegabytes?: number,
  ) {
    this.kernel = new Kernel(options, { memoryMegabytes });
    this.kernel.inspect.trackActivity(true);
  }

  get isLoaded(): boolean {
    return this.loadedRows === this.store.rowCount;
  }

  get isCluttered(): boolean {
    return this.leftovers > Math.max(TOLERATED_LEFTOVERS, this.variables.totalCount / 2);
  }

  /** Each selector takes one decision level, below all those that the caller sees. */
  get hiddenLevels(): number {
    return this.switchables.size;
  }

  selectors(): number[] {
    return Array.from(this.switchables.values(), ({ selector }) => selector);
  }

  /** The ids of the removable constraints up to `lastId`, and of those whose selectors are among the literals. */
  idsOf(kernelLiterals: number[], lastId: number): number[] {
    const named = new Set(kernelLiterals);
    return [...this.switchables]
      .filter(([id, { selector }]) => id <= lastId || named.has(selector))
      .map(([id]) => id);
  }

  restsOnRemoved(kernelLiterals: number[]): boolean {
    return kernelLiterals.some((literal) => this.retired.has(-literal));
  }

  /** On the trail now: 1, -1 or 0. */
  valueOf(literal: number): number {
    return this.kernel.inspect.value(this.variables.toKernel(literal));
  }

  shownLevel(kernelLevel: number): number {
    return Math.max(0, kernelLevel - this.hiddenLevels);
  }

  shownClause(kernelLiterals: number[]): number[] {
    return kernelLiterals
      .filter((literal) => !this.allSelectors.has(-literal))
      .map((literal) => this.variables.fromKernel(literal));
  }

  shownAnalysis({ literals, lbd, backjumpLevel }: Analysis): Analysis {
    return { literals: this.shownClause(literals), lbd, backjumpLevel: this.shownLevel(backjumpLevel) };
  }

  declare(count: number): void {
    if (count <= this.variables.ownCount) return;
    this.variables.declare(count);
    this.kernel.declareVariables(this.variables.totalCount);
  }

  /** Keeps all of the caller's variables from being simplified away, since any of them may be decided next. */
  expose(): void {
    while (this.exposedCount < this.variables.ownCount)
      this.kernel.freeze(this.variables.toKernel(++this.exposedCount));
  }

  /** Gives the kernel some more of the rows. Their variables must have been declared. */
  loadSlice(): void {
    const { store } = this;
    for (let work = 0; !this.batch && work < LITERALS_A_SLICE && !this.isLoaded;) {
      const row = this.loadedRows;
      const end = this.variables.isIdentity ? store.endOfPlainClauses(row) : row;
      if (end - row >= MIN_BATCH_ROWS) {
        this.batch = {
          end,
          slices: this.kernel.load(
            { ...store.rows(), variableCount: this.variables.totalCount },
            undefined,
            row,
            end,
          ),
        };
        break;
      }
      const literals = store.literalsAt(row).map((literal) => this.variables.toKernel(literal));
      if (store.idAt(row) !== 0)
        encodeConstraint(
          this.sinkFor(row),
          store.kindAt(row),
          literals,
          store.boundAt(row),
          store.weightsAt(row),
        );
      work += literals.length + 1;
      this.loadedRows++;
    }
    if (!this.batch?.slices.next().done) return;
    this.loadedRows = this.batch.end;
    this.batch = undefined;
  }

  /** The id behind the label of one of the kernel's clauses, which is its row plus 1. */
  constraintOf(label: number): number | undefined {
    return (label > 0 && this.store.idAt(label - 1)) || undefined;
  }

  /** Fixes a selector for good. False switches off the constraint and all learnt from it; true keeps both. */
  settle(id: number, isOn: boolean): void {
    const switchable = this.switchables.get(id);
    if (!switchable) return;
    this.switchables.delete(id);
    this.leftovers += switchable.helperCount;
    if (!isOn) this.retired.add(switchable.selector);
    this.kernel.addClause([isOn ? switchable.selector : -switchable.selector]);
  }

  private sinkFor(row: number): ClauseSink {
    const id = this.store.idAt(row);
    if (!this.store.isRemovable(id)) {
      return {
        addClause: (literals) => this.kernel.addClause(literals, row + 1),
        newHelper: () => this.newHelper(),
      };
    }
    const switchable = this.switchables.get(id) ?? this.newSwitchable(id);
    return {
      addClause: (literals) =>
        this.kernel.addClause([...Array.from(literals), -switchable.selector], row + 1),
      newHelper: () => {
        switchable.helperCount++;
        return this.newHelper();
      },
    };
  }

  private newSwitchable(id: number): Switchable {
    const switchable = { selector: this.newHelper(), helperCount: 1 };
    this.kernel.freeze(switchable.selector);
    this.switchables.set(id, switchable);
    this.allSelectors.add(switchable.selector);
    return switchable;
  }

  private newHelper(): number {
    const helper = this.variables.newHelper();
    this.kernel.declareVariables(helper);
    return helper;
  }
}
