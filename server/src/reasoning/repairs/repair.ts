/** Repairs, known as minimal correction sets (MCS): constraints whose removal leaves a satisfiable formula. */
import type { Formula } from '../../dimacs/formula';
import type { CoreUnit } from '../../protocol/run';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Status } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import { constraintsOf, defaultUnit, PartitionedCnf } from '../cores/partition';
import { CoreSearch } from '../optimising/core-search';
import { Objective } from '../optimising/objective';
import type { Question } from '../question';
import { plainQuestion, type Refutation } from '../solving/refutation';
import { anyRepair, putBack } from './any-repair';
import { fewestToDrop } from './fewest';
import { Relaxation } from './relaxation';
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
  /** What is removed whole. By default, groups for GCNF and otherwise constraints. */
  unit?: CoreUnit;
  /** How many to find. The default is 1. */
  limit?: number;
  /** Gets the list each time that it improves. */
  onProgress?: (repairs: Repair[]) => void;
  /** Past this many constraints, repairs are sought only within a few cores. */
  maxSelectors?: number;
  /** Spares the first solve. It must be of this formula and these assumptions. */
  refutation?: Refutation<PlainCnf>;
  /** So do these cores, as units. Each has been checked, and no two share a unit. */
  firstCores?: number[][];
}

const MAX_SELECTORS = 200_000;
/** What is spent on the wish for the smallest repairs, before any minimal ones will do. */
const SMALLEST_LIMITS = { conflictLimit: 30_000, timeLimit: 5 };

export function* findRepairs(formula: Formula, settings: RepairSettings = {}): Task<Repairs> {
  const unit = settings.unit ?? defaultUnit(formula);
  const cnf = settings.refutation?.cnf ?? toPlainCnf(formula, settings.assumptions);
  const clauses = new PartitionedCnf(formula, cnf, unit);
  const suspects = yield* findSuspects(clauses, settings);
  const { status } = suspects;
  if (status !== 'unsat') return { status, repairs: [], isComplete: status === 'sat' };
  const isNarrowed = suspects.isEnough && formula.constraintCount > (settings.maxSelectors ?? MAX_SELECTORS);
  const units = new Set(suspects.cores.flat());
  const relaxation = new Relaxation(clauses, settings, (each) => !isNarrowed || units.has(each));
  if (settings.budget?.isSpent || !(yield* relaxation.grouped.loadInto(relaxation.kernel, settings.budget))) {
    return { status, repairs: [], isComplete: false };
  }
  const search = new RepairSearch(formula, relaxation, settings, suspects, isNarrowed);
  const isComplete = yield* search.run();
  return { status, repairs: search.best(), isComplete };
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
    private readonly suspects: Suspects,
    /** Whether only the suspects may be removed. */
    private readonly isNarrowed: boolean,
  ) {
    this.limit = settings.limit ?? 1;
  }

  /** Returns false if the budget ended first. */
  *run(): Task<boolean> {
    const { relaxation, settings } = this;
    const known = this.suspects.cores.map((core) => core.map((unit) => relaxation.grouped.groupOfUnit(unit)));
    const first = yield* anyRepair(relaxation, settings.budget, known);
    this.floor = Math.max(first.cores.length, 1);
    if (first.groups) this.add(first.groups, first.isFinal);
    if (!first.groups || !first.isFinal) return first.isFinal;
    if (first.groups.length > this.floor) yield* this.findSmallest();
    const isSmallestKnown = this.found[0].groups.length <= this.floor;
    if (isSmallestKnown && !this.hasSmallest) yield* this.listBySize(first.cores);
    const isComplete = (yield* this.fillUp()) && !settings.budget?.isSpent;
    yield* this.confirm();
    return isComplete;
  }

  private get hasSmallest(): boolean {
    return this.found.length >= this.limit && this.found[this.limit - 1].groups.length <= this.floor;
  }

  /** The whole optimiser, whose local search finds small repairs where cores can't show that they are smallest. */
  private *findSmallest(): Task<void> {
    const { relaxation, settings } = this;
    const budget = new Budget(SMALLEST_LIMITS, settings.budget);
    const fewest = yield* fewestToDrop(relaxation.grouped, relaxation.model, {
      ...plainQuestion(settings),
      budget,
    });
    if (!fewest) return;
    this.floor = Math.max(this.floor, fewest.lowerBound);
    if (fewest.groups.length >= this.found[0].groups.length) return;
    const attempt = yield* relaxation.attempt(new Set(fewest.groups), settings.budget);
    if (attempt.status !== 'sat') return;
    const { groups, isFinal } = yield* putBack(relaxation, attempt.violated, this.floor, settings.budget);
    if (groups) this.add(groups, isFinal);
  }

  /** The optimiser's core search, on the solver that rules out each repair once it is found. Its bound stays true. */
  private *listBySize(cores: number[][]): Task<void> {
    const { relaxation } = this;
    const budget = new Budget(SMALLEST_LIMITS, this.settings.budget);
    const objective = new Objective(relaxation.kernel, 0n);
    const selectors = relaxation.selectorsOf(relaxation.grouped.units.keys());
    const wishes = selectors.map((selector) => objective.addWish(selector, 1n));
    for (const core of cores) objective.addCore({ wishes: core.map((group) => wishes[group]), provedAt: 0 });
    const upperBound = (): bigint | undefined =>
      this.found.length < this.limit ? undefined : BigInt(this.found[this.limit - 1].groups.length);
    const search = new CoreSearch(relaxation.kernel, objective, { upperBound });
    for (let end = 'model'; end === 'model' && !this.hasSmallest;) {
      end = yield* search.run(budget);
      this.floor = end === 'none' ? Infinity : Math.max(this.floor, Number(objective.lowerBound));
      if (end === 'model') this.add(relaxation.violatedGroups(), true);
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
    // A repair must take a unit from each of the cores, so one that is no larger than their number is minimal.
    let provenSize = this.suspects.isChecked ? this.suspects.cores.length : 0;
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

  best(): Repair[] {
    const { formula, suspects } = this;
    const unit = this.settings.unit ?? defaultUnit(formula);
    // Among the suspects alone, only the number of their cores bounds a repair of the whole.
    const leastSize = this.isNarrowed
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
