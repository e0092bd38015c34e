import { evaluateConstraint } from '../../solver/check-model';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { groupAll, type GroupedClauses } from '../cores/grouped-clauses';
import { sortedDistinct, unitOf, type PartitionedCnf } from '../cores/partition';
import { withClauses } from '../../propagation/extract';
import { InternalError, kernelFor, MANY_SHORT_SEARCHES, type Model, type Question } from '../question';
import { confirmUnsatisfiable } from '../solving/refutation';

export type Attempt =
  /** A model was found, and these are the groups that it violates. */
  | { status: 'sat'; violated: number[] }
  /** These selectors and extra literals clash. */
  | { status: 'unsat'; failed: number[] }
  | { status: 'unknown' };

/** A formula from which groups of clauses can be left out, on one warm solver. */
export class Relaxation {
  readonly grouped: GroupedClauses;
  readonly kernel: Kernel;
  /** That of the last attempt that had one. */
  model: Model = new Int8Array(0);

  constructor(
    private readonly clauses: PartitionedCnf,
    private readonly question: Question,
    canDrop: (unit: number) => boolean,
  ) {
    this.grouped = groupAll(clauses, canDrop);
    this.kernel = kernelFor(question, MANY_SHORT_SEARCHES);
  }

  newVariable(): number {
    this.kernel.declareVariables(this.kernel.variableCount + 1);
    return this.kernel.variableCount;
  }

  selectorsOf(groups: Iterable<number>): number[] {
    return Array.from(groups, (group) => this.grouped.selectorOf(group));
  }

  /** Solves with all but the `optional` groups kept, and with the `extra` literals true. */
  *attempt(optional: ReadonlySet<number>, budget?: Budget, extra: number[] = []): Task<Attempt> {
    yield;
    if (budget?.isSpent) return { status: 'unknown' };
    const status = yield* this.kernel.solve(this.selectorsExcept(optional).concat(extra), budget);
    if (status === 'unknown') return { status };
    if (status === 'unsat') return { status, failed: this.kernel.failedAssumptions() };
    this.model = this.kernel.model();
    return { status, violated: this.violatedGroups(optional) };
  }

  /** From now on, at least one of these groups is kept. */
  requireOneOf(groups: readonly number[], guard?: number): void {
    this.kernel.addClause(this.selectorsOf(groups).concat(guard ? [-guard] : []));
  }

  /** Whether a checked proof shows that none of these groups can be put back. */
  *confirmMinimal(groups: readonly number[]): Task<boolean> {
    if (this.question.budget?.isSpent) return false;
    const { clauses } = this;
    const removed = new Set(groups.map((group) => this.grouped.units[group]));
    const grouped = groupAll(clauses, (unit) => removed.has(unit));
    const someIsBack = grouped.units.map((_, group) => grouped.selectorOf(group));
    return yield* confirmUnsatisfiable(withClauses(grouped.withSelectors(), [someIsBack]), this.question);
  }

  private selectorsExcept(groups: ReadonlySet<number>): number[] {
    const isExcepted = new Uint8Array(this.grouped.units.length);
    for (const group of groups) isExcepted[group] = 1;
    const selectors: number[] = [];
    for (let group = 0; group < isExcepted.length; group++)
      if (!isExcepted[group]) selectors.push(this.grouped.selectorOf(group));
    return selectors;
  }

  /** Those of the solver's model. It evaluates the constraints as they were written, so this is also the check of the model. */
  violatedGroups(optional?: ReadonlySet<number>): number[] {
    const { formula, cnf, unit } = this.clauses;
    const found = this.kernel.model();
    const values = new Int8Array(cnf.variableCount + 1).fill(-1);
    this.grouped.renumbering.originals.forEach((original, variable) => (values[original] = found[variable]));
    const units: number[] = [];
    for (let constraint = 0; constraint < formula.constraintCount; constraint++) {
      if (evaluateConstraint(formula, constraint, values) !== 1)
        units.push(unitOf(formula, unit, constraint));
    }
    const distinct = sortedDistinct(units);
    const groups = distinct.map((each) => this.grouped.groupOfUnit(each));
    const isSound =
      groups.every(
        (group, index) => (!optional || optional.has(group)) && this.grouped.units[group] === distinct[index],
      ) && (this.question.assumptions ?? []).every((literal) => values[Math.abs(literal)] * literal > 0);
    if (!isSound) throw new InternalError('the model behind a repair failed its check');
    return groups;
  }
}
