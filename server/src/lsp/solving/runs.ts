/**
 * The language server's end of each run. It starts a worker, passes requests on to it, and sends each state that
 * comes back to the editor. The results themselves stay in the worker (runs/run/run.ts).
 */
import { watchFile } from '#platform/disk';
import type { Connection } from 'vscode-languageserver';
import type { ValueOf } from '../../language/views/hover';
import { URI, Utils } from 'vscode-uri';
import { whyHalfWritten } from '../../dimacs/review/half-written';
import type { Ask } from '../../protocol/requests';
import { KEPT_RUNS, type Failure, type RunState } from '../../protocol/run';
import { atRest, verdictOfFile, withoutWorker } from '../../protocol/run-transitions';
import {
  LOG_NOTIFICATION,
  REPAIR_EDITS_REQUEST,
  RUN_REQUEST,
  START_REQUEST,
  STATE_NOTIFICATION,
  type RunRequestParams,
  type SpanEdit,
  type StartParams,
} from '../../protocol/solving';
import type { Digest } from '../../runs/results/changes';
import { failureOf, failureOfRefusal } from '../../runs/run/failures';
import type { RunEvent, RunSetup, RunWorkerRequests } from '../../runs/run/setup';
import { WorkerHost } from '../../runs/worker-host';
import type { Documents } from '../language/documents';
import { onRequest, synced } from '../requests';
import type { RepairChoice } from '../../protocol/repairs';
import { repairEdits } from './repair-edits';

interface RunListener {
  onState(run: HostedRun): void;
  onLog(text: string): void;
}

const STOP_GRACE_MILLISECONDS = 100;
const STOP_PATIENCE_SECONDS = 5;
/** A worker holds a formula, a solver and a proof, so only the latest few finished runs keep theirs. */
const KEPT_WORKERS = 4;
const EVICTED = 'The details made room for those of other files. Solve again to see them.';
const REPLACED = 'This result has been replaced by a later one.';
const NO_RESULTS = 'This result is no longer kept. Solve again to see it.';

export function registerRuns(connection: Connection, documents: Documents): void {
  const runs = new RunTable({
    onState: (run) => {
      void connection.sendNotification(STATE_NOTIFICATION, run.state);
      shareAnswer(documents, run);
    },
    onLog: (text) => void connection.sendNotification(LOG_NOTIFICATION, { text }),
  });
  documents.onEdited((uri) => runs.of(uri)?.outdate('edited'));
  documents.onClosed((uri) => runs.of(uri)?.state.version !== undefined && runs.of(uri)?.outdate('closed'));
  onRequest(connection, START_REQUEST, (params: StartParams) => start(runs, documents, params));
  onRequest(connection, RUN_REQUEST, ({ runId, method, params }: RunRequestParams) =>
    runs.withId(runId).ask(method, params as never),
  );
  onRequest(connection, REPAIR_EDITS_REQUEST, ({ runId, ...choice }: RepairChoice & { runId: number }) =>
    editsOfRepair(runs.withId(runId), documents, choice),
  );
}

async function start(runs: RunTable, documents: Documents, params: StartParams): Promise<RunState> {
  const { uri, version, content, goal, settings, onChange } = params;
  const document = version === undefined ? undefined : await synced(documents, uri, version);
  const address = URI.parse(uri);
  const doubt = onChange && document && whyHalfWritten(document.parsed, onChange.isSettled);
  if (doubt) throw new Error(doubt);
  const run = runs.create({ uri, fileName: Utils.basename(address), version: document?.version });
  const source = document ? { formula: document.formula } : { file: content ?? address.fsPath };
  if (onChange) {
    await runs.tryOut(run, (previous) => ({ source, goal, settings, onChange: { ...onChange, previous } }));
    if (document && documents.get(uri)?.version !== run.state.version) run.outdate('edited');
    return run.state;
  }
  runs.put(run);
  const refusal = document?.parsed.refusal;
  if (refusal) run.fail(failureOfRefusal(refusal));
  else run.begin({ source, goal, settings });
  return run.state;
}

async function editsOfRepair(
  run: HostedRun,
  documents: Documents,
  choice: RepairChoice,
): Promise<SpanEdit[]> {
  const edit = await run.ask('repairEdit', choice);
  const document = await synced(documents, run.state.uri, 0);
  const isSame =
    !run.state.outOfDate && document.formula.constraintCount === run.state.formula?.constraintCount;
  if (!isSame) throw new Error('The file has changed since the solve. Solve again.');
  return repairEdits(document.parsed, (line) => document.line(line), edit);
}

/** While the text is the one that was solved, the lens shows the verdict, and hover a literal's value in the model. */
function shareAnswer(documents: Documents, run: HostedRun): void {
  const { uri, model, outOfDate, failure } = run.state;
  const version = run.state.version ?? documents.get(uri)?.version;
  if (version === undefined) return;
  const valueOf: ValueOf = (variable) => run.ask('valueInModel', { variable }).catch(() => ({}));
  documents.setModel(uri, version, model && !outOfDate ? valueOf : undefined);
  if (outOfDate) return;
  // Later assumptions hide the file's verdict but leave it true. A failed check withdraws it.
  const status = verdictOfFile(run.state);
  if (status || failure) documents.setSolved({ uri, version, status });
}

/** A Stop that the worker has yet to confirm. */
interface Stop {
  confirmed: Promise<void>;
  /** Resolves once the run is shown at rest, which may be before that. */
  shown: Promise<void>;
  isOverdue: boolean;
}

/** One run: its latest state, and the worker that holds its results. */
class HostedRun {
  private worker?: WorkerHost<RunWorkerRequests, RunEvent>;
  private stopWatching?: () => void;
  private stopping?: Stop;
  private isReleased = false;
  private saves: Promise<unknown> = Promise.resolve();

  constructor(
    public state: RunState,
    public listener: RunListener,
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
    const { worker } = this;
    // Until a stop has ended, the run is shown at rest, which would hide the work that this request starts.
    const answer = this.stopping?.isOverdue
      ? this.stopping.confirmed.then(() => worker.ask(method, params))
      : worker.ask(method, params);
    if (method === 'exportFile' || method === 'exportBytes')
      this.saves = Promise.allSettled([this.saves, answer]);
    return answer;
  };

  /** After an edit the work goes on, since its result may still be of use. It stops if the file is closed or deleted. */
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

  /** A worker in a long step can't answer at once. The run is shown as stopped anyway, and the watchdog ends a worker that never does. */
  private async stop(): Promise<void> {
    if (!this.worker || !this.hasWorker) return;
    this.stopping ??= this.stopWorker(this.worker);
    await this.stopping.shown;
  }

  private stopWorker(worker: WorkerHost<RunWorkerRequests, RunEvent>): Stop {
    const { patienceSeconds } = worker;
    worker.patienceSeconds = STOP_PATIENCE_SECONDS;
    const finish = (): void => {
      worker.patienceSeconds = patienceSeconds;
      this.stopping = undefined;
    };
    const confirmed = worker.ask('stop', {}).then(finish, finish);
    const shown = new Promise<void>((resolve) => {
      const grace = setTimeout(() => {
        stop.isOverdue = true;
        this.accept(this.state);
        resolve();
      }, STOP_GRACE_MILLISECONDS);
      void confirmed.then(() => resolve(clearTimeout(grace)));
    });
    const stop = { confirmed, shown, isOverdue: false };
    return stop;
  }

  private accept(state: RunState): void {
    if (this.isReleased) return;
    this.publish({ ...(this.stopping?.isOverdue ? atRest(state) : state), outOfDate: this.state.outOfDate });
  }

  private publish(state: RunState): void {
    this.state = state;
    this.listener.onState(this);
  }
}

/** The latest run of each file, oldest first. */
class RunTable {
  private readonly runs = new Map<string, HostedRun>();
  /** From the clock, so that ids keep rising when the server has been started again. */
  private lastId = Date.now();

  constructor(private readonly listener: RunListener) {}

  of(uri: string): HostedRun | undefined {
    return this.runs.get(uri);
  }

  withId(id: number): HostedRun {
    const run = [...this.runs.values()].find(({ state }) => state.id === id);
    if (!run) throw new Error(REPLACED);
    return run;
  }

  /** Nothing is heard of it until it is `put`. */
  create(file: Pick<RunState, 'uri' | 'fileName' | 'version'>): HostedRun {
    const state = {
      ...file,
      id: ++this.lastId,
      activity: 'Starting',
      isPaused: false,
      seconds: 0,
      assumptions: [],
    };
    return new HostedRun(state, { onState: () => undefined, onLog: this.listener.onLog });
  }

  /** In the place of the file's last run. */
  put(run: HostedRun): void {
    this.remove(run.state.uri);
    this.makeRoom();
    this.runs.set(run.state.uri, run);
    run.listener = this.listener;
  }

  /** The last run stays until the new one has read its file, and for good if that fails. Rejects with the cause. */
  async tryOut(run: HostedRun, setupAfter: (previous?: Digest) => Omit<RunSetup, 'state'>): Promise<void> {
    const last = this.of(run.state.uri);
    const status = last?.state.answer?.status;
    const digest = await last?.ask('digest', {}).catch(() => undefined);
    await new Promise<void>((resolve) => {
      run.listener.onState = ({ state }) => (state.formula || state.failure) && resolve();
      run.begin(setupAfter(digest ?? (status && { status })));
    });
    const { formula, failure, uri } = run.state;
    if (!formula || this.of(uri) !== last) {
      run.release();
      throw new Error(failure?.message ?? REPLACED);
    }
    this.put(run);
    this.listener.onState(run);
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
