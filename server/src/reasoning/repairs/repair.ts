import type { Formula } from '../../dimacs/formula';
import type { CoreUnit } from '../../protocol/run';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import type { Status } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import { constraintsOf, defaultUnit } from '../cores/partition';
import { UnitClauses } from '../cores/unit-clauses';
import type { Question } from '../question';
import { anyRepair } from './any-repair';
import { Relaxation } from './relaxation';
import { SmallestFirst } from './smallest-first';
import { findSuspects, type Suspects } from './suspects';

/** Units without which the formula is satisfiable under the assumptions. A checked model shows it. */
export interface Repair {
  unit: CoreUnit;
  /** Rising: the indices of constraints, or the numbers of GCNF groups. */
  units: number[];
  /** The indices, rising, of all the constraints in those units. */
  constraints: number[];
  /** None can be put back. */
  isMinimal: boolean;
  /** A proof of that has passed the checker. */
  isChecked: boolean;
  /** No repair has fewer units. */
  isSmallest: boolean;
}

export interface Repairs {
  status: Status;
  /** Smaller ones first. */
  repairs: Repair[];
  /** False if the budget ended first. If true and there is no repair, the assumptions or group 0 clash alone. */
  isComplete: boolean;
}

export interface RepairSettings extends Question {
  /** How many to find. The default is 1. */
  limit?: number;
  /** Gets the list each time that it improves. */
  onProgress?: (repairs: Repair[]) => void;
  /** Past this many constraints, repairs are sought only within a few cores. */
  maxSelectors?: number;
}

const MAX_SELECTORS = 200_000;
/** What is spent on the wish for the smallest repairs, before any minimal ones will do. */
const SMALLEST_LIMITS = { conflictLimit: 30_000, timeLimit: 5 };

export function* findRepairs(formula: Formula, settings: RepairSettings = {}): Task<Repairs> {
  const clauses = new UnitClauses(formula, toPlainCnf(formula, settings.assumptions), defaultUnit(formula));
  const isLarge = formula.constraintCount > (settings.maxSelectors ?? MAX_SELECTORS);
  const suspects = isLarge ? yield* findSuspects(clauses, settings) : undefined;
  const status = suspects?.status ?? 'unknown';
  if (status === 'sat') return { status, repairs: [], isComplete: true };
  const relaxation = new Relaxation(clauses, settings, (unit) => suspects?.units?.has(unit) ?? true);
  if (settings.budget?.isSpent || !(yield* relaxation.grouped.loadInto(relaxation.kernel, settings.budget))) {
    return { status, repairs: [], isComplete: false };
  }
  return yield* new RepairSearch(formula, relaxation, settings, suspects).run();
}

class RepairSearch {
  private readonly limit: number;
  private readonly found: { groups: number[]; isMinimal: boolean; isChecked: boolean }[] = [];
  /** No repair that is still to be found is smaller. */
  private floor = 1;

  constructor(
    private readonly formula: Formula,
    private readonly relaxation: Relaxation,
    private readonly settings: RepairSettings,
    private readonly suspects?: Suspects,
  ) {
    this.limit = settings.limit ?? 1;
  }

  *run(): Task<Repairs> {
    const first = yield* anyRepair(this.relaxation, this.settings.budget);
    if (first.groups?.length === 0) return { status: 'sat', repairs: [], isComplete: true };
    const status = first.isFinal || first.cores.length > 0 ? 'unsat' : (this.suspects?.status ?? 'unknown');
    this.floor = first.cores.length;
    if (first.groups) this.add(first.groups, first.isFinal);
    if (!first.groups || !first.isFinal) return { status, repairs: this.best(), isComplete: first.isFinal };
    yield* this.findSmallest(first.cores);
    const isComplete = (yield* this.fillUp()) && !this.settings.budget?.isSpent;
    yield* this.confirm();
    return { status, repairs: this.best(), isComplete };
  }

  private *findSmallest(cores: number[][]): Task<void> {
    const budget = new Budget(SMALLEST_LIMITS, this.settings.budget);
    const search = new SmallestFirst(this.relaxation, cores);
    while (!(this.found[this.limit - 1]?.groups.length <= this.floor)) {
      const step = yield* search.step(budget);
      this.floor = step === 'none' ? Infinity : search.size;
      if (step === 'none' || step === 'unknown') break;
      if (step !== 'larger') this.add(step, true);
    }
  }

  private *fillUp(): Task<boolean> {
    while (this.found.length < this.limit) {
      const { groups, isFinal } = yield* anyRepair(this.relaxation, this.settings.budget);
      if (!groups || !isFinal) return isFinal;
      this.add(groups, true);
    }
    return true;
  }

  private *confirm(): Task<void> {
    const cores = this.suspects?.cores ?? [];
    // Repairs of up to this size are known to be minimal: one proof of unsatisfiability serves all of size 1.
    let provenSize = 0;
    if (this.found[0].groups.length === cores.length && (yield* this.relaxation.confirmCores(cores)))
      provenSize = cores.length;
    for (const repair of this.found.slice(0, this.limit)) {
      repair.isChecked =
        repair.groups.length <= provenSize || (yield* this.relaxation.confirmMinimal(repair.groups));
      if (repair.isChecked) provenSize ||= 1;
    }
  }

  private add(groups: number[], isMinimal: boolean): void {
    this.relaxation.requireOneOf(groups);
    const place = this.found.findLastIndex((repair) => repair.groups.length <= groups.length) + 1;
    this.found.splice(place, 0, { groups, isMinimal, isChecked: false });
    this.settings.onProgress?.(this.best());
  }

  private best(): Repair[] {
    const { formula, suspects } = this;
    const unit = defaultUnit(formula);
    // Among the suspects alone, only the number of their cores bounds a repair of the whole.
    const leastSize = suspects?.units
      ? suspects.cores.length
      : Math.min(this.floor, this.found[0]?.groups.length);
    return this.found.slice(0, this.limit).map(({ groups, isMinimal, isChecked }) => {
      const units = groups.map((group) => this.relaxation.grouped.units[group]);
      const isSmallest = units.length <= leastSize;
      return {
        unit,
        units,
        constraints: constraintsOf(formula, unit, units),
        isMinimal,
        isChecked,
        isSmallest,
      };
    });
  }
}
