import { Budget, type Limits, type Task } from '../../solver/task';

/** One piece of work, such as shrinking a core. */
export class Job {
  readonly budget: Budget;
  readonly task: Task<void>;
  /** Set while the job waits for a promise. */
  isWaiting = false;
  /** Called when that promise has settled. */
  onReady?: () => void;
  /** Called when the job has ended, in whatever way. */
  readonly endListeners: (() => void)[] = [];
  private readonly stopper = new AbortController();

  constructor(
    readonly name: string,
    /** What the user is told. The job changes it as it goes. */
    public activity: string,
    work: (job: Job) => Task<void>,
    limits: Limits,
  ) {
    this.budget = new Budget({ ...limits, signal: this.signal });
    this.task = work(this);
  }

  /** For work that happens outside this thread. */
  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  get isStopped(): boolean {
    return this.signal.aborted;
  }

  /** Spends the budget, so that the task winds up with its best result so far. */
  stop(): void {
    this.stopper.abort();
  }

  /** Waits for a promise without taking turns. */
  *wait<Result>(promise: Promise<Result>): Task<Result> {
    let settled: PromiseSettledResult<Result> | undefined;
    this.isWaiting = true;
    void Promise.allSettled([promise]).then(([outcome]) => {
      settled = outcome;
      this.isWaiting = false;
      this.onReady?.();
    });
    while (!settled) yield;
    if (settled.status === 'rejected') throw settled.reason;
    return settled.value;
  }
}
