/**
 * Deletion-based MUS extraction: makes a core minimal by trying it without each group in turn. A model shows that
 * the group is needed, and model rotation finds more such groups. A refutation drops the group, along with all that
 * it did not use, and all that is then blocked.
 */
import { Budget, type Task } from '../../solver/task';
import { indexOccurrences, type Occurrences } from '../../propagation/occurrences';
import { InternalError, type Question } from '../question';
import { BatchedSolver } from './batched-solver';
import { BlockedClauses } from './blocked';
import type { GroupedClauses } from './grouped-clauses';
import { FIXED } from './partition';
import { Rotation } from './rotation';

enum Fate {
  Open,
  Needed,
  Dropped,
}

const TUNING = {
  leastBatchSize: 128,
  /**
   * A group that takes longer is left for the end. By then rotation may have settled it, and most other clauses
   * have lost their selectors, so the solver can simplify them and keeps what it learns from them.
   */
  firstTryConflicts: 200,
};
const MAX_POSTPONED = 256;

export class Deletion {
  /** The groups that a model found here has shown to be needed, in that order. */
  readonly needed: number[] = [];
  private readonly fates: Uint8Array;
  /** For each group, the number of its clauses that are not blocked. */
  private readonly sizes: Int32Array;
  private readonly blocked: BlockedClauses;
  private readonly solver: BatchedSolver;
  private readonly rotation: Rotation;
  private readonly adopted: (readonly number[])[] = [];
  /** The open groups that have selectors of their own, less the one that is being tried. */
  private batch: number[] = [];

  private constructor(
    readonly clauses: GroupedClauses,
    occurrences: Occurrences,
    private readonly question: Question,
  ) {
    this.fates = new Uint8Array(clauses.units.length);
    this.sizes = Int32Array.from(clauses.units, (_, group) => clauses.clausesOf(group).length);
    this.blocked = new BlockedClauses(clauses.list, occurrences);
    this.solver = new BatchedSolver(clauses, this.blocked.isRemoved, question);
    this.rotation = new Rotation(clauses, occurrences, this.blocked.isRemoved, this.isOpen);
  }

  /** The clauses must be unsatisfiable. */
  static *over(clauses: GroupedClauses, question: Question): Task<Deletion> {
    return new Deletion(clauses, yield* indexOccurrences(clauses.list), question);
  }

  /** The units that have not been dropped. They are unsatisfiable at all times. */
  get units(): number[] {
    return this.clauses.units.filter((_, group) => this.fates[group] !== Fate.Dropped);
  }

  get memoryBytes(): number {
    return this.solver.memoryBytes;
  }

  /** Returns whether the core is now minimal. */
  *run(onShrink: () => void, { leastBatchSize, firstTryConflicts } = TUNING): Task<boolean> {
    const { solver } = this;
    const { budget } = this.question;
    const groups = yield* this.unblockedGroups();
    if (groups.length < this.fates.length) onShrink();
    if (!(yield* solver.load(groups, leastBatchSize, budget))) return false;
    const postponed = new Set<number>();
    for (let group = yield* this.nextGroup(); group !== undefined; group = yield* this.nextGroup()) {
      if (budget?.isSpent) return false;
      const mayWait = postponed.size < MAX_POSTPONED && !postponed.has(group);
      const limits = { conflictLimit: mayWait ? firstTryConflicts : undefined };
      const status = yield* solver.solveWithout(group, this.batch, new Budget(limits, budget));
      if (status === 'unknown' && (budget?.isSpent || !mayWait)) return false;
      if (status === 'unknown') {
        postponed.add(group);
        solver.postpone(group);
      } else if (status === 'sat') yield* this.keep(group);
      else {
        yield* this.drop([group].concat(solver.drop(group, this.batch)));
        onShrink();
      }
    }
    return true;
  }

  /**
   * Instead of `run`: only looks for groups that are needed, and drops none. `run` goes from the last group to the
   * first, and this starts at the given share of that way.
   */
  *scout(start: number, { leastBatchSize, firstTryConflicts } = TUNING): Task<void> {
    const { solver } = this;
    const groups = yield* this.unblockedGroups();
    const cut = Math.round((1 - start) * groups.length);
    yield* solver.load(groups.slice(cut).concat(groups.slice(0, cut)), leastBatchSize);
    for (let group = yield* this.nextGroup(); group !== undefined; group = yield* this.nextGroup()) {
      const budget = new Budget({ conflictLimit: firstTryConflicts });
      const status = yield* solver.solveWithout(group, this.batch, budget);
      if (status === 'sat') yield* this.keep(group);
      else this.adopt([group].concat(status === 'unsat' ? solver.unusedAmong(this.batch) : []));
    }
  }

  /** Keeps these groups without a search, from the next one on. */
  adopt(groups: readonly number[]): void {
    this.adopted.push(groups);
  }

  private *unblockedGroups(): Task<number[]> {
    yield* this.dropBlocked();
    return [...this.fates.keys()].filter(this.isOpen);
  }

  private *nextGroup(): Task<number | undefined> {
    yield;
    for (const group of this.adopted.splice(0).flat()) if (this.isOpen(group)) this.markNeeded(group);
    this.batch = this.batch.filter(this.isOpen);
    while (this.batch.length === 0) {
      const batch = yield* this.solver.nextBatch(this.isOpen);
      if (!batch) return undefined;
      this.batch = batch;
    }
    return this.batch.pop();
  }

  private markNeeded(group: number): void {
    this.fates[group] = Fate.Needed;
    this.solver.keep(group);
  }

  private readonly isOpen = (group: number): boolean => this.fates[group] === Fate.Open;

  private *keep(group: number): Task<void> {
    const { clauses, solver } = this;
    const values = solver.model();
    const violated = clauses.falseClauses(values).filter((clause) => !this.blocked.isRemoved[clause]);
    if (violated.length === 0 || violated.some((clause) => clauses.groupOf[clause] !== group)) {
      throw new InternalError('a model that was to show a core minimal failed its check');
    }
    const onNeeded = (needed: number): void => {
      this.markNeeded(needed);
      this.needed.push(needed);
    };
    onNeeded(group);
    yield* this.rotation.from(values, violated, onNeeded);
  }

  private *drop(groups: number[]): Task<void> {
    for (const group of groups) {
      this.fates[group] = Fate.Dropped;
      for (const clause of this.clauses.clausesOf(group)) this.blocked.remove(clause);
    }
    yield* this.dropBlocked();
  }

  private *dropBlocked(): Task<void> {
    yield* this.blocked.eliminate((clause) => {
      const group = this.clauses.groupOf[clause];
      if (group === FIXED || --this.sizes[group] > 0) return;
      this.fates[group] = Fate.Dropped;
      // Blocked clauses can't make the rest unsatisfiable, and leaving them in force keeps what was learnt from them.
      this.solver.keep(group);
    });
  }
}
