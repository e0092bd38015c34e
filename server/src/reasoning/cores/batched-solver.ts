/**
 * The incremental solver behind deletion.ts. With a selector for each of 10,000 groups, every search would start with
 * 10,000 assumptions, and every learnt clause would carry thousands. So groups wait in batches that share one
 * selector, and only those of the batch in hand get their own.
 *
 * Learnt clauses outlive these changes, because a selector that is no longer assumed is defined by the ones that
 * replace it: that of a batch by those of its groups, and that of a dropped group by those that made it redundant.
 */
import { literalsOf } from '../../dimacs/formula';
import type { Kernel, Status } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import { kernelFor, MANY_SHORT_SEARCHES, type Question } from '../question';
import type { GroupedClauses } from './grouped-clauses';
import { FIXED } from './partition';

/** Simplifying pays, since ever more clauses lose their selector. VMTF is the cheaper order for short searches. */
const OPTIONS = {
  ...MANY_SHORT_SEARCHES,
  simplification: true,
  branching: 'move-to-front',
  mode: 'focused',
} as const;

interface Batch {
  selector: number;
  groups: number[];
}

export class BatchedSolver {
  private readonly kernel: Kernel;
  private waiting: Batch[] = [];
  /** By group, for the batch in hand. */
  private readonly selectors = new Map<number, number>();
  private variableCount: number;

  /** `isRemoved` marks the clauses that need not be added any more. */
  constructor(
    private readonly clauses: GroupedClauses,
    private readonly isRemoved: Uint8Array,
    question: Question,
  ) {
    this.kernel = kernelFor(question, OPTIONS);
    this.variableCount = clauses.list.variableCount;
    this.kernel.declareVariables(this.variableCount);
  }

  get memoryBytes(): number {
    return this.kernel.memoryBytes;
  }

  /** Returns false if the budget ended first. */
  *load(groups: number[], leastBatchSize: number, budget?: Budget): Task<boolean> {
    // The square root makes the selectors of the waiting batches as many as those of the batch in hand.
    const batchSize = Math.max(leastBatchSize, Math.ceil(Math.sqrt(groups.length)));
    const { groupOf } = this.clauses;
    for (let clause = 0; clause < groupOf.length; clause++) {
      if (groupOf[clause] === FIXED) this.addClause(clause);
      if (isPauseDue(clause)) yield;
    }
    for (let from = 0; from < groups.length && !budget?.isSpent; from += batchSize) {
      const batch = { selector: this.newSelector(), groups: groups.slice(from, from + batchSize) };
      this.waiting.push(batch);
      // The last batch is the first in hand, so its shared selector would never be assumed.
      if (from + batchSize < groups.length)
        for (const group of batch.groups) this.addGroup(group, batch.selector);
      yield;
    }
    return !budget?.isSpent;
  }

  /** Gives selectors to the open groups of the next batch, and returns them. Undefined after the last batch. */
  *nextBatch(isOpen: (group: number) => boolean): Task<number[] | undefined> {
    const { kernel, selectors } = this;
    selectors.clear();
    const batch = this.waiting.pop();
    if (!batch) return undefined;
    for (const [index, group] of batch.groups.entries()) {
      if (isOpen(group)) selectors.set(group, this.newSelector());
      this.addGroup(group, selectors.get(group));
      if (isPauseDue(index)) yield;
    }
    kernel.addClause([batch.selector, ...Array.from(selectors.values(), (each) => -each)]);
    for (const { selector } of this.takeWaiting(({ groups }) => !groups.some(isOpen)))
      kernel.addClause([selector]);
    return [...selectors.keys()];
  }

  /** Solves without `group`. The `others` of its batch, the waiting batches and all that was kept are in force. */
  *solveWithout(group: number, others: number[], budget?: Budget): Task<Status> {
    const assumptions = this.waiting
      .map(({ selector }) => selector)
      .concat(
        others.map((other) => this.selectorOf(other)),
        -this.selectorOf(group),
      );
    // The rest can only be satisfied where the group is violated. For one clause, that fixes all its literals.
    const [clause, another] = this.clauses.clausesOf(group).filter((each) => !this.isRemoved[each]);
    if (another === undefined)
      for (const literal of literalsOf(this.clauses.list, clause)) assumptions.push(-literal);
    return yield* this.kernel.solve(assumptions, budget);
  }

  /** Sends a group of the batch in hand to the back of the queue, as a batch of its own. */
  postpone(group: number): void {
    this.waiting.unshift({ selector: this.selectorOf(group), groups: [group] });
  }

  /** After 'sat'. */
  model(): Int8Array {
    return this.kernel.model();
  }

  /** Puts a group in force for good. One that waits in a later batch is in force anyway. */
  keep(group: number): void {
    const own = this.selectors.get(group);
    if (own === undefined) return;
    this.kernel.addClause([own]);
    // It may have been postponed. A selector that is true for good is never among the failed ones, and would look unused.
    this.takeWaiting(({ selector }) => selector === own);
  }

  /** After 'unsat': those of the batch in hand that the refutation is known not to need. */
  unusedAmong(others: number[]): number[] {
    const failed = new Set(this.kernel.failedAssumptions());
    return this.leansOnNegation(failed) ? [] : others.filter((other) => !failed.has(this.selectorOf(other)));
  }

  /** After 'unsat'. Returns the groups that the refutation did not use, which can go too. */
  drop(group: number, others: number[]): number[] {
    const failed = this.kernel.failedAssumptions();
    const used = new Set(failed.filter((literal) => literal > this.clauses.list.variableCount));
    const unused = this.unusedAmong(others);
    this.kernel.addClause([this.selectorOf(group), ...Array.from(used, (selector) => -selector)]);
    if (this.leansOnNegation(failed)) return [];
    const idle = this.takeWaiting(({ selector }) => !used.has(selector));
    for (const other of unused) this.kernel.addClause([-this.selectorOf(other)]);
    for (const { selector } of idle) this.kernel.addClause([-selector]);
    return unused.concat(idle.flatMap(({ groups }) => groups));
  }

  /** A refutation that used the negated clause says nothing about the other groups. */
  private leansOnNegation(failed: Iterable<number>): boolean {
    return [...failed].some((literal) => Math.abs(literal) <= this.clauses.list.variableCount);
  }

  private takeWaiting(isWanted: (batch: Batch) => boolean): Batch[] {
    const taken: Batch[] = [];
    const left: Batch[] = [];
    for (const batch of this.waiting) (isWanted(batch) ? taken : left).push(batch);
    this.waiting = left;
    return taken;
  }

  private selectorOf(group: number): number {
    return this.selectors.get(group) ?? 0;
  }

  private newSelector(): number {
    const selector = ++this.variableCount;
    this.kernel.declareVariables(selector);
    this.kernel.freeze(selector);
    this.kernel.preferPhase(-selector, true);
    return selector;
  }

  private addGroup(group: number, selector?: number): void {
    for (const clause of this.clauses.clausesOf(group)) this.addClause(clause, selector);
  }

  private addClause(clause: number, selector?: number): void {
    if (this.isRemoved[clause]) return;
    const literals = literalsOf(this.clauses.list, clause);
    this.kernel.addClause(selector ? [...literals, -selector] : literals);
  }
}
