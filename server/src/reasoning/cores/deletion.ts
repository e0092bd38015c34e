/**
 * Deletion-based MUS extraction: makes a core minimal by trying it without each group in turn. A model shows that
 * the group is needed, and model rotation finds more such groups. A refutation drops the group, along with all that
 * it did not use, and all that is then blocked.
 */
import { Budget, type Task } from '../../solver/task';
import { indexOccurrences, type Occurrences } from '../propagation/occurrences';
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
  private readonly fates: Uint8Array;
  /** For each group, the number of its clauses that are not blocked. */
  private readonly sizes: Int32Array;
  private readonly blocked: BlockedClauses;
  private readonly solver: BatchedSolver;
  private readonly rotation: Rotation;

  private constructor(
    private readonly clauses: GroupedClauses,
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

  /** Returns whether the core is now minimal. */
  *run(onShrink: () => void, { leastBatchSize, firstTryConflicts } = TUNING): Task<boolean> {
    const { solver, isOpen } = this;
    const { budget } = this.question;
    yield* this.dropBlocked();
    const groups = [...this.fates.keys()].filter(isOpen);
    if (groups.length < this.fates.length) onShrink();
    // The square root makes the selectors of the waiting batches as many as those of the batch in hand.
    const batchSize = Math.max(leastBatchSize, Math.ceil(Math.sqrt(groups.length)));
    if (!(yield* solver.load(groups, batchSize, budget))) return false;
    const postponed = new Set<number>();
    for (let open = yield* solver.nextBatch(isOpen); open; open = yield* solver.nextBatch(isOpen)) {
      for (let group = open.pop(); group !== undefined; group = open.pop()) {
        yield;
        if (budget?.isSpent) return false;
        const mayWait = postponed.size < MAX_POSTPONED && !postponed.has(group);
        const limits = { conflictLimit: mayWait ? firstTryConflicts : undefined };
        const status = yield* solver.solveWithout(group, open, new Budget(limits, budget));
        if (status === 'unknown' && (budget?.isSpent || !mayWait)) return false;
        if (status === 'unknown') {
          postponed.add(group);
          solver.postpone(group);
        } else if (status === 'sat') yield* this.keep(group);
        else {
          yield* this.drop([group].concat(solver.drop(group, open)));
          onShrink();
        }
        open = open.filter(isOpen);
      }
    }
    return true;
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
      this.fates[needed] = Fate.Needed;
      solver.keep(needed);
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
