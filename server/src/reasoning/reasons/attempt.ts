/**
 * Shares the time between the search and the attempt to refute a formula by its structure. Most formulas have
 * no such refutation, so the attempt gets a small allowance, and earns more by each bound that it recovers.
 * It never touches the search, so one seed still gives one search.
 */
import type { Formula } from '../../dimacs/formula';
import type { Budget, Task } from '../../solver/task';
import { screen, type Outlook } from '../../structure/screening';
import { findArgument, type CheckedArgument } from './find';
import type { Scope } from './network';

/** An easy formula is solved within this head start, in milliseconds, and pays nothing. */
const HEAD_START = 100;
const HEAD_START_A_CLAUSE = 0.0005;
/** Allowance and credit count slices of a millisecond or two, so that a slow machine gets as far as a fast one. */
const ALLOWANCE = 60;
const CLAUSES_A_SLICE_OF_ALLOWANCE = 2000;
const CLAUSES_A_SLICE_OF_CREDIT = 200;
const CREDIT_FOR_WRITTEN_BOUNDS = 300;
/** Its time as a share of the search's: on the allowance by outlook, on credit, during a check, and past all that. */
const SHARES = { likely: 1.5, possible: 0.2, unlikely: 0.005, credit: 3, check: 10 };
/** Under a limit on conflicts the result must repeat, so the clock plays no part: it runs once, after these. */
const CONFLICTS_FIRST = 20_000;
const BYTES_A_LITERAL = 120;

export class Attempt {
  /** The best so far. */
  found?: CheckedArgument;
  seconds = 0;
  private task?: Task<CheckedArgument | undefined>;
  private slices = 0;
  private outlook: Outlook = 'likely';
  private isChecking = false;
  private credit: number;

  constructor(
    private readonly formula: Formula,
    scope: Scope,
    memoryMegabytes = Infinity,
  ) {
    this.credit = formula.kinds ? CREDIT_FOR_WRITTEN_BOUNDS : 0;
    if (!scope.within && formula.literals.length * BYTES_A_LITERAL > memoryMegabytes * 2 ** 20) return;
    this.task = this.run(scope);
  }

  private *run(scope: Scope): Task<CheckedArgument | undefined> {
    if (!scope.within) this.outlook = yield* screen(this.formula);
    return yield* findArgument(this.formula, {
      ...scope,
      onBound: (clauseCount) => (this.credit += clauseCount / CLAUSES_A_SLICE_OF_CREDIT),
      onCheck: (isRunning) => (this.isChecking = isRunning),
      onChecked: (found) => (this.found = found),
    });
  }

  /** Runs the search, and the attempt beside it. Undefined if the attempt ends first, with a refutation. */
  *race<Result>(search: Task<Result>, budget?: Budget): Task<Result | undefined> {
    const firstConflicts = budget?.conflictsLeft ?? Infinity;
    const isDue = (): boolean =>
      firstConflicts === Infinity
        ? owed > 0
        : firstConflicts - (budget?.conflictsLeft ?? 0) >= CONFLICTS_FIRST;
    let headStart = HEAD_START + HEAD_START_A_CLAUSE * this.formula.constraintCount;
    // The search's time that the attempt has not yet had its share of.
    let owed = 0;
    try {
      while (!this.found) {
        const start = performance.now();
        const step = search.next();
        if (step.done) return step.value;
        const elapsed = performance.now() - start;
        if ((headStart -= elapsed) < 0) owed += elapsed;
        yield step.value;
        while (this.task && !this.found && isDue() && !budget?.isSpent) {
          owed -= this.advance(this.task) / this.share();
          yield;
        }
      }
      return undefined;
    } finally {
      search.return(undefined as Result);
    }
  }

  /** Goes on alone for what it has earned and, unless it has earned nothing, for `extra` slices more. */
  *finish(extra: number, budget?: Budget): Task<CheckedArgument | undefined> {
    const isWorthIt = (): boolean =>
      this.isChecking || (this.earned > 0 && this.slices < this.earned + extra);
    for (; this.task && isWorthIt() && !budget?.isSpent; yield) this.advance(this.task);
    return this.found;
  }

  private get earned(): number {
    const allowance = ALLOWANCE + this.formula.constraintCount / CLAUSES_A_SLICE_OF_ALLOWANCE;
    return (this.outlook === 'unlikely' ? 0 : allowance) + this.credit;
  }

  private share(): number {
    const { slices, credit, earned } = this;
    if (this.isChecking) return SHARES.check;
    if (slices > earned) return SHARES.unlikely;
    return credit > 0 ? SHARES.credit : SHARES[this.outlook];
  }

  /** Returns the milliseconds that the slice took. */
  private advance(task: Task<CheckedArgument | undefined>): number {
    const start = performance.now();
    const step = task.next();
    if (!this.isChecking) this.slices++;
    if (step.done) [this.task, this.found] = [undefined, step.value];
    const elapsed = performance.now() - start;
    this.seconds += elapsed / 1000;
    return elapsed;
  }
}
