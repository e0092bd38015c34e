/**
 * Long work is a generator that yields every few milliseconds. Whoever drives it decides what happens in
 * between: nothing, a turn of the event loop, or a look at the worker's messages. A task that yields a
 * promise has nothing to do until that promise resolves.
 */
export type Task<Result> = Generator<Promise<void> | void, Result, void>;

export interface Limits {
  /** Wall-clock seconds. */
  timeLimit?: number;
  conflictLimit?: number;
  signal?: AbortSignal;
}

/** What a task may spend. A task whose budget is spent returns its best result so far, marked as partial. */
export class Budget {
  private deadline: number;
  private conflicts: number;
  private stopped = false;

  /** A budget with a `parent` charges it too, and ends when it does. */
  constructor(
    private readonly limits: Limits = {},
    private readonly parent?: Budget,
  ) {
    this.deadline = performance.now() + (limits.timeLimit ?? Infinity) * 1000;
    this.conflicts = limits.conflictLimit ?? Infinity;
  }

  get conflictsLeft(): number {
    return Math.min(this.conflicts, this.parent?.conflictsLeft ?? Infinity);
  }

  /** For work outside this thread, which can't look at `isSpent`. So is `secondsLeft`. */
  get signal(): AbortSignal | undefined {
    return this.limits.signal ?? this.parent?.signal;
  }

  get secondsLeft(): number {
    const own = Math.max(0, this.deadline - performance.now()) / 1000;
    return Math.min(own, this.parent?.secondsLeft ?? Infinity);
  }

  get isSpent(): boolean {
    if (this.stopped || this.conflicts <= 0 || this.limits.signal?.aborted || this.parent?.isSpent)
      return true;
    return this.deadline !== Infinity && performance.now() >= this.deadline;
  }

  get isLimited(): boolean {
    return this.secondsLeft < Infinity || this.conflictsLeft < Infinity;
  }

  chargeConflicts(count: number): void {
    this.conflicts -= count;
    this.parent?.chargeConflicts(count);
  }

  /** Gives back time in which the task was paused. */
  extend(milliseconds: number): void {
    this.deadline += milliseconds;
  }

  stop(): void {
    this.stopped = true;
  }
}

/** Waits within a task for work that happens elsewhere. `runTask` can't run such a task. */
export function* waitFor<Result>(promise: Promise<Result>): Task<Result> {
  let outcome: PromiseSettledResult<Result> | undefined;
  const settled = Promise.allSettled([promise]).then((outcomes) => void ([outcome] = outcomes));
  while (!outcome) yield settled;
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}

/** For a task that takes no budget of its own. Undefined if the budget ends first. */
export function* untilSpent<Result>(task: Task<Result>, budget?: Budget): Task<Result | undefined> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield step.value;
    if (budget?.isSpent) return undefined;
  }
}

export function runTask<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value) throw new Error('A task that waits for a promise must be run asynchronously.');
  }
}

const SLICE_MILLISECONDS = 20;

/** Lets the event loop turn between slices, so that signals, timers and messages get through. */
export async function runTaskAsync<Result>(task: Task<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value) await step.value;
    if (performance.now() < sliceEnd) continue;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}

/** @internal */
export function nextTurn(): Promise<void> {
  return new Promise(afterMessages);
}

/**
 * Calls back once waiting messages have been handled. A timer would idle for up to four milliseconds a slice.
 * @internal
 */
export function afterMessages(callback: () => void): void {
  if ('setImmediate' in globalThis) return void globalThis.setImmediate(callback);
  if (typeof MessageChannel !== 'function') return void setTimeout(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(undefined);
}
