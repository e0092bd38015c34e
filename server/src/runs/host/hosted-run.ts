/** The server's end of each run. Its results stay in a worker, which is asked for them. */
import { watchFile } from '#platform/disk';
import type { Ask } from '../../protocol/requests';
import { KEPT_RUNS, type Failure, type RunState } from '../../protocol/run';
import { atRest, withoutWorker } from '../../protocol/run-transitions';
import { failureOf } from '../run/failures';
import type { RunEvent, RunSetup, RunWorkerRequests } from '../run/setup';
import { WorkerHost } from './worker-host';

export interface RunListener {
  onState(run: HostedRun): void;
  onLog(text: string): void;
}

const STOP_GRACE_MILLISECONDS = 100;
const STOP_PATIENCE_SECONDS = 5;
/** A worker holds a formula, a solver and a proof, so only the latest few finished runs keep theirs. */
const KEPT_WORKERS = 4;
const EVICTED = 'The details made room for those of other files. Solve again to see them.';
const NO_RESULTS = 'This result is no longer kept. Solve again to see it.';

/** One run: its latest state, and the worker that holds its results. */
export class HostedRun {
  private worker?: WorkerHost<RunWorkerRequests, RunEvent>;
  private stopWatching?: () => void;
  private stopping?: Promise<void>;
  private isStopOverdue = false;
  private isReleased = false;
  private saves: Promise<unknown> = Promise.resolve();

  constructor(
    public state: RunState,
    private readonly listener: RunListener,
  ) {}

  get hasWorker(): boolean {
    return !this.isReleased && (this.worker?.isAlive ?? false);
  }

  begin(setup: Omit<RunSetup, 'state'>): void {
    this.worker = new WorkerHost('run', {
      onEvent: (event) => ('log' in event ? this.listener.onLog(event.log) : this.accept(event.state)),
      onLost: (failure) => this.fail(failure),
    });
    if ('file' in setup.source && typeof setup.source.file === 'string')
      this.stopWatching = watchFile(setup.source.file, (how) => this.outdate(how));
    this.worker.ask('begin', { ...setup, state: this.state }).catch((error: unknown) => {
      if (this.hasWorker) this.fail(failureOf(error));
    });
  }

  readonly ask: Ask<RunWorkerRequests> = (method, params) => {
    if (method === 'stop') return this.stop() as Promise<never>;
    if (!this.worker || !this.hasWorker) return Promise.reject(new Error(NO_RESULTS));
    const answer = this.worker.ask(method, params);
    if (method === 'exportFile' || method === 'exportBytes')
      this.saves = Promise.allSettled([this.saves, answer]);
    return answer;
  };

  /** An edit leaves the work running, since its result still says something. Nobody waits for that of a file that is gone. */
  outdate(how: NonNullable<RunState['outOfDate']>): void {
    if (this.state.outOfDate === how || (this.state.outOfDate && how === 'edited')) return;
    this.publish({ ...this.state, outOfDate: how });
    if (how !== 'edited') void this.stop();
  }

  /** Gives up the worker and says why. */
  fail(failure: Failure): void {
    this.publish(withoutWorker(this.state, failure));
    this.endWorker();
  }

  /** Ends the run for good, in silence. */
  release(): void {
    this.stopWatching?.();
    this.endWorker();
  }

  /** A file that is being saved is finished first. */
  private endWorker(): void {
    this.isReleased = true;
    const { worker } = this;
    worker?.ask('stop', {}).catch(() => undefined);
    void this.saves.then(() => worker?.end(NO_RESULTS));
  }

  /** If the worker is in a long step, the run is shown as stopped before it is, and the watchdog sees to the rest. */
  private async stop(): Promise<void> {
    if (!this.worker || !this.hasWorker) return;
    this.stopping ??= this.stopWorker(this.worker);
    await this.stopping;
  }

  private stopWorker(worker: WorkerHost<RunWorkerRequests, RunEvent>): Promise<void> {
    const { patienceSeconds } = worker;
    worker.patienceSeconds = STOP_PATIENCE_SECONDS;
    return new Promise((resolve) => {
      const grace = setTimeout(() => {
        this.isStopOverdue = true;
        this.accept(this.state);
        resolve();
      }, STOP_GRACE_MILLISECONDS);
      const finish = (): void => {
        clearTimeout(grace);
        worker.patienceSeconds = patienceSeconds;
        this.isStopOverdue = false;
        this.stopping = undefined;
        resolve();
      };
      worker.ask('stop', {}).then(finish, finish);
    });
  }

  private accept(state: RunState): void {
    if (this.isReleased) return;
    this.publish({ ...(this.isStopOverdue ? atRest(state) : state), outOfDate: this.state.outOfDate });
  }

  private publish(state: RunState): void {
    this.state = state;
    this.listener.onState(this);
  }
}

/** The latest run of each file, oldest first. */
export class RunTable {
  private readonly runs = new Map<string, HostedRun>();
  /** From the clock, so that ids keep rising when the server has been started again. */
  private lastId = Date.now();

  constructor(private readonly listener: RunListener) {}

  of(uri: string): HostedRun | undefined {
    return this.runs.get(uri);
  }

  withId(id: number): HostedRun {
    const run = [...this.runs.values()].find(({ state }) => state.id === id);
    if (!run) throw new Error('This result has been replaced by a later one.');
    return run;
  }

  /** Takes the place of the file's last run. */
  create(file: Pick<RunState, 'uri' | 'fileName' | 'version'>): HostedRun {
    this.remove(file.uri);
    this.makeRoom();
    const state = {
      ...file,
      id: ++this.lastId,
      activity: 'Starting',
      isPaused: false,
      seconds: 0,
      assumptions: [],
    };
    const run = new HostedRun(state, this.listener);
    this.runs.set(file.uri, run);
    return run;
  }

  private remove(uri: string): void {
    this.runs.get(uri)?.release();
    this.runs.delete(uri);
  }

  private makeRoom(): void {
    const resting = [...this.runs.values()].filter((run) => run.state.activity === undefined);
    for (const run of resting.filter((each) => each.hasWorker).slice(0, 1 - KEPT_WORKERS)) {
      run.fail({ kind: 'lost', message: EVICTED });
    }
    for (const run of resting.slice(0, -KEPT_RUNS)) this.remove(run.state.uri);
  }
}
