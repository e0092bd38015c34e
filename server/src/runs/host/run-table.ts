import { KEPT_RUNS, type RunState } from '../../protocol/run';
import { HostedRun, type RunListener } from './hosted-run';

/** A worker holds a formula, a solver and a proof, so only the latest few finished runs keep theirs. */
const KEPT_WORKERS = 4;
const EVICTED = 'The details made room for those of other files. Solve again to see them.';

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
