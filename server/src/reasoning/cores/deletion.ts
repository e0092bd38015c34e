/**
 * Makes a core minimal by trying it without each group in turn. A model shows that the group is needed, and
 * model rotation finds more such groups. A refutation drops the group, along with all that it did not use.
 */
import { literalsOf } from '../../dimacs/formula';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { indexOccurrences } from '../propagation/occurrences';
import { InternalError, kernelFor, MANY_SHORT_SEARCHES, type Question } from '../question';
import type { GroupedClauses } from './grouped-clauses';
import { FIXED } from './partition';
import { Fate, Rotation } from './rotation';

const SEVERAL = -1;

export class Deletion {
  private readonly kernel: Kernel;
  private readonly fates: Uint8Array;
  /** For each group, its only clause or SEVERAL. */
  private readonly onlyClause: Int32Array;
  private open: number[];

  /** The clauses must be unsatisfiable. */
  constructor(
    private readonly clauses: GroupedClauses,
    private readonly question: Question,
  ) {
    this.kernel = kernelFor(question, MANY_SHORT_SEARCHES);
    this.fates = new Uint8Array(clauses.units.length);
    this.open = clauses.units.map((_, group) => group);
    this.onlyClause = new Int32Array(clauses.units.length).fill(SEVERAL - 1);
    clauses.groupOf.forEach((group, clause) => {
      if (group !== FIXED) this.onlyClause[group] = this.onlyClause[group] < SEVERAL ? clause : SEVERAL;
    });
  }

  /** The units that have not been dropped. They are unsatisfiable at all times. */
  get units(): number[] {
    return this.clauses.units.filter((_, group) => this.fates[group] !== Fate.Dropped);
  }

  /** Returns whether the core is now minimal. */
  *run(onShrink: () => void): Task<boolean> {
    const { clauses, kernel, question } = this;
    if (!(yield* clauses.loadInto(kernel, question.budget))) return false;
    const rotation = new Rotation(clauses, yield* indexOccurrences(clauses.list), this.fates);
    for (let group = this.open.pop(); group !== undefined; group = this.open.pop()) {
      yield;
      if (question.budget?.isSpent) return false;
      const negation = this.negationOf(group);
      const assumptions = this.open.map((other) => clauses.selectorOf(other)).concat(negation);
      const status = yield* kernel.solve(assumptions, question.budget);
      if (status === 'unknown') return false;
      if (status === 'sat') yield* this.keep(group, rotation);
      else {
        this.drop(group);
        onShrink();
      }
      this.open = this.open.filter((other) => this.fates[other] === Fate.Open);
    }
    return true;
  }

  /** The rest can only be satisfied where the clause is false, so the search may as well start there. */
  private negationOf(group: number): number[] {
    const clause = this.onlyClause[group];
    const literals =
      clause === SEVERAL ? [] : Array.from(literalsOf(this.clauses.list, clause), (literal) => -literal);
    return [-this.clauses.selectorOf(group)].concat(literals);
  }

  private *keep(group: number, rotation: Rotation): Task<void> {
    const { groupOf } = this.clauses;
    const values = this.kernel.model();
    const violated = this.clauses
      .falseClauses(values)
      .filter((clause) => this.fates[groupOf[clause]] !== Fate.Dropped);
    if (violated.length === 0 || violated.some((clause) => groupOf[clause] !== group)) {
      throw new InternalError('a model that was to show a core minimal failed its check');
    }
    this.settle(group, Fate.Needed);
    yield* rotation.from(values, violated, (other) => this.settle(other, Fate.Needed));
  }

  private drop(group: number): void {
    const failed = this.kernel.failedAssumptions();
    this.settle(group, Fate.Dropped);
    // A refutation that leant on the negated clause says nothing about the other groups.
    if (failed.some((literal) => Math.abs(literal) <= this.clauses.list.variableCount)) return;
    const isUsed = new Set(this.clauses.groupsAmong(failed));
    for (const other of this.open) if (!isUsed.has(other)) this.settle(other, Fate.Dropped);
  }

  private settle(group: number, fate: Fate): void {
    this.fates[group] = fate;
    const selector = this.clauses.selectorOf(group);
    this.kernel.addClause([fate === Fate.Needed ? selector : -selector]);
  }
}
