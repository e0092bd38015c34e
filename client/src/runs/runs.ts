import * as vscode from 'vscode';
import type { Ask, RunRequests } from '../../../server/src/protocol/requests';
import type { RunState, Status } from '../../../server/src/protocol/run';
import { isDecided, withoutWorker } from '../../../server/src/protocol/run-transitions';
import {
  RUN_REQUEST,
  START_REQUEST,
  STATE_NOTIFICATION,
  type StartParams,
} from '../../../server/src/protocol/solving';
import { tabOf } from '../documents';
import type { Server } from '../server';
import { EditLog } from './edit-log';

const KEPT_RUNS = 16;
const SERVER_LOST = 'The language server ended unexpectedly. Solve again to go on.';

/** The latest run of each file, as the server last told it, and the edits made since. */
export class Runs {
  private readonly states = new Map<string, RunState>();
  private readonly edits = new Map<string, EditLog>();
  private readonly starts = new Map<string, StartParams>();
  private readonly changed = new vscode.EventEmitter<RunState>();
  readonly onChange = this.changed.event;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.Disposable[],
  ) {
    subscriptions.push(
      server.client.onNotification(STATE_NOTIFICATION, (state: RunState) => this.accept(state)),
      server.onLost(() => this.loseAll()),
      vscode.workspace.onDidChangeTextDocument((event) => this.recordEdit(event)),
      vscode.window.tabGroups.onDidChangeTabs(() => this.noticeUnseenEdits()),
    );
  }

  get all(): RunState[] {
    return [...this.states.values()];
  }

  of(uri: vscode.Uri | string | undefined): RunState | undefined {
    return uri === undefined ? undefined : this.states.get(uri.toString());
  }

  lastStart(uri: string): StartParams | undefined {
    return this.starts.get(uri);
  }

  async start(params: StartParams): Promise<RunState> {
    const edits = new EditLog();
    this.edits.set(params.uri, edits);
    this.starts.set(params.uri, params);
    const state = await this.server.request<RunState>(START_REQUEST, params);
    if (state.version !== undefined) edits.forgetUpTo(state.version);
    if ((this.of(state.uri)?.id ?? 0) < state.id) this.accept(state);
    return state;
  }

  ask(run: RunState): Ask<RunRequests> {
    return (method, params) => this.server.request(RUN_REQUEST, { runId: run.id, method, params });
  }

  /** The verdict of this run, or of the one that replaces it. */
  verdict(run: RunState): Promise<Status> {
    return new Promise((resolve) => {
      const look = (): void => {
        const state = this.of(run.uri);
        if (state && !isDecided(state)) return;
        listener.dispose();
        resolve(state?.answer?.status ?? 'unknown');
      };
      const listener = this.onChange(look);
      look();
    });
  }

  /** Where a line of the solved text stands now. Undefined if it has been changed, or nobody can tell. */
  currentLine(run: RunState, line: number): number | undefined {
    const edits = this.edits.get(run.uri);
    if (run.outOfDate === undefined) return edits?.follow(line);
    const sawEveryEdit = run.outOfDate === 'edited' && run.version !== undefined;
    return sawEveryEdit ? edits?.follow(line) : undefined;
  }

  private accept(state: RunState): void {
    const known = this.of(state.uri);
    if (known && known.id > state.id) return;
    if (known?.id === state.id) state.outOfDate ??= known.outOfDate;
    else this.makeRoomFor(state.uri);
    this.states.set(state.uri, state);
    this.changed.fire(state);
  }

  private makeRoomFor(uri: string): void {
    this.states.delete(uri);
    const oldest = this.all.find((run) => run.activity === undefined);
    if (!oldest || this.states.size < KEPT_RUNS) return;
    for (const map of [this.states, this.edits, this.starts]) map.delete(oldest.uri);
  }

  private loseAll(): void {
    for (const run of this.all) this.accept(withoutWorker(run, { kind: 'lost', message: SERVER_LOST }));
  }

  private recordEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    this.edits.get(document.uri.toString())?.record(document.version, contentChanges);
    const run = this.of(document.uri);
    if (run) this.accept({ ...run, outOfDate: run.outOfDate ?? 'edited' });
  }

  /** An edit to a file over 50 MB shows only in its tab. */
  private noticeUnseenEdits(): void {
    for (const run of this.all) {
      if (run.version === undefined && !run.outOfDate && tabOf(run.uri)?.isDirty) {
        this.accept({ ...run, outOfDate: 'edited' });
      }
    }
  }
}
