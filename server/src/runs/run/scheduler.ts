import { afterMessages, Budget, type Limits, type Task } from '../../solver/task';

/** A task that the user can watch, pause and stop, such as shrinking a core. */
export class Job {
  readonly budget: Budget;
  readonly task: Task<void>;
  /** Set while its task waits for a promise. */
  isWaiting = false;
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
}

export interface SchedulerListener {
  /** After each slice. */
  onProgress(): void;
  onError(job: Job, error: unknown): void;
}

const SLICE_MILLISECONDS = 20;

/** Runs jobs by turns, in slices, and lets the thread's messages through in between. */
export class Scheduler {
  private readonly jobs = new Map<string, Job>();
  private running?: Job;
  private turns = 0;
  private isScheduled = false;
  private pausedAt?: number;
  private pausedMilliseconds = 0;

  constructor(private readonly listener: SchedulerListener) {}

  /** What the user is told: the activity of the newest job that is not waiting. */
  get activity(): string | undefined {
    const jobs = [...this.jobs.values()];
    return (jobs.findLast((job) => !job.isWaiting) ?? jobs.at(-1))?.activity;
  }

  get isPaused(): boolean {
    return this.pausedAt !== undefined;
  }

  /** A clock in seconds that stands still during a pause. */
  get now(): number {
    return ((this.pausedAt ?? performance.now()) - this.pausedMilliseconds) / 1000;
  }

  has(name: string): boolean {
    return this.jobs.has(name);
  }

  /** Replaces the job of the same name. If a stopped job calls this, the new job is stopped too. */
  start(name: string, activity: string, work: (job: Job) => Task<void>, limits: Limits = {}): void {
    const isStopped = this.running?.isStopped;
    this.cancel(name);
    this.resume();
    const job = new Job(name, activity, work, limits);
    if (isStopped) job.stop();
    this.jobs.set(name, job);
    this.schedule();
  }

  /** Resolves once no job has this name. */
  ended(name: string): Promise<void> {
    return new Promise((resolve) => this.jobs.get(name)?.endListeners.push(resolve) ?? resolve());
  }

  /** Drops a job whose result is no longer wanted. The job that calls this goes on. */
  cancel(name: string): void {
    const job = this.jobs.get(name);
    if (!job || job === this.running) return;
    job.stop();
    job.task.return();
    this.remove(job);
  }

  cancelAll(): void {
    for (const name of this.jobs.keys()) this.cancel(name);
  }

  /** Resolves once every job has wound up with its best result so far. */
  async stop(): Promise<void> {
    for (const job of this.jobs.values()) job.stop();
    this.resume();
    for (let job = this.stoppedJob(); job; job = this.stoppedJob()) await this.ended(job.name);
  }

  pause(): void {
    if (this.jobs.size > 0) this.pausedAt ??= performance.now();
  }

  resume(): void {
    if (this.pausedAt === undefined) return;
    const milliseconds = performance.now() - this.pausedAt;
    this.pausedAt = undefined;
    this.pausedMilliseconds += milliseconds;
    for (const job of this.jobs.values()) job.budget.extend(milliseconds);
    this.schedule();
  }

  private stoppedJob(): Job | undefined {
    return [...this.jobs.values()].find((job) => job.isStopped);
  }

  private remove(job: Job): void {
    if (this.jobs.get(job.name) === job) this.jobs.delete(job.name);
    for (const listener of job.endListeners) listener();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    afterMessages(() => this.turn());
  }

  private turn(): void {
    this.isScheduled = false;
    const ready = [...this.jobs.values()].filter((job) => !job.isWaiting);
    if (this.isPaused || ready.length === 0) return;
    this.runSlice(ready[this.turns++ % ready.length]);
    this.schedule();
    this.listener.onProgress();
  }

  private runSlice(job: Job): void {
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    this.running = job;
    try {
      for (let step = job.task.next(); !step.done; step = job.task.next()) {
        if (step.value) return void this.setAside(job, step.value);
        if (performance.now() >= sliceEnd) return;
      }
      this.remove(job);
    } catch (error) {
      this.remove(job);
      this.listener.onError(job, error);
    } finally {
      this.running = undefined;
    }
  }

  private async setAside(job: Job, until: Promise<void>): Promise<void> {
    job.isWaiting = true;
    await until;
    job.isWaiting = false;
    this.schedule();
  }
}
