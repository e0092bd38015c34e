import * as vscode from 'vscode';
import type { Ask, RunRequests } from '../../../server/src/protocol/requests';
import { KEPT_RUNS, type RunState, type Status } from '../../../server/src/protocol/run';
import { isDecided, withoutWorker } from '../../../server/src/protocol/run-transitions';
import {
  RUN_REQUEST,
  START_REQUEST,
  STATE_NOTIFICATION,
  type Goal,
  type StartParams,
} from '../../../server/src/protocol/solving';
import { tabOf, uriOfTab } from '../documents';
import { watchHanded } from '../files';
import type { Server } from '../server';
import { EditLog } from './edit-log';

const GRAVEST_FIRST = ['deleted', 'closed', 'edited'] as const;
const TAB_MOVE_MILLISECONDS = 500;
const SERVER_LOST = 'The language server ended unexpectedly. Solve again to go on.';

/** The latest run of each file, as the server last told it, and the edits made since. */
export class Runs {
  private readonly states = new Map<string, RunState>();
  private readonly edits = new Map<string, EditLog>();
  private readonly goals = new Map<string, Goal>();
  /** Of the files that were handed over. The server watches those that it reads itself. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly changed = new vscode.EventEmitter<RunState>();
  readonly onChange = this.changed.event;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.Disposable[],
  ) {
    server.onNotification(STATE_NOTIFICATION, (state: RunState) => this.accept(state));
    subscriptions.push(
      { dispose: () => this.watchers.forEach((watcher) => watcher.dispose()) },
      server.onLost(() => this.loseAll()),
      vscode.workspace.onDidChangeTextDocument((event) => this.recordEdit(event)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.recordClose(uri.toString())),
      vscode.workspace.onDidDeleteFiles(({ files }) => this.recordRemoval(files)),
      vscode.workspace.onDidRenameFiles(({ files }) => this.recordRemoval(files.map(({ oldUri }) => oldUri))),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        this.noticeUnseenEdits();
        for (const tab of closed) this.stopIfUnseen(uriOfTab(tab));
      }),
    );
  }

  get all(): RunState[] {
    return [...this.states.values()];
  }

  of(uri: vscode.Uri | string | undefined): RunState | undefined {
    return uri === undefined ? undefined : this.states.get(uri.toString());
  }

  lastGoal(uri: string): Goal | undefined {
    return this.goals.get(uri);
  }

  async start(params: StartParams): Promise<RunState> {
    if (!this.edits.has(params.uri)) this.edits.set(params.uri, new EditLog());
    this.goals.set(params.uri, params.goal);
    this.unwatch(params.uri);
    if (params.content) this.watch(params.uri);
    const state = await this.server.request<RunState>(START_REQUEST, params);
    if ((this.of(state.uri)?.id ?? 0) < state.id) this.accept(state);
    this.stopIfUnseen(state.uri);
    return state;
  }

  ask(run: RunState): Ask<RunRequests> {
    return (method, params) => this.server.request(RUN_REQUEST, { runId: run.id, method, params });
  }

  /** Says why a change on disk has not been solved, or takes that back. */
  hold({ uri, id }: RunState, held: string | undefined): void {
    const run = this.of(uri);
    if (run?.id !== id || run.held === held) return;
    const state = { ...run, held };
    this.states.set(uri, state);
    this.changed.fire(state);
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
    if (!run.outOfDate && run.version === undefined) return line;
    if (run.version === undefined || (run.outOfDate ?? 'edited') !== 'edited') return undefined;
    return this.edits.get(run.uri)?.follow(line, run.version);
  }

  private accept(state: RunState): void {
    const known = this.of(state.uri);
    if (known && known.id > state.id) return;
    if (known?.id !== state.id) this.makeRoomFor(state.uri);
    else state.outOfDate = GRAVEST_FIRST.find((how) => how === known.outOfDate || how === state.outOfDate);
    if (known?.id === state.id) state.held = known.held;
    this.states.set(state.uri, state);
    this.changed.fire(state);
  }

  private makeRoomFor(uri: string): void {
    this.states.delete(uri);
    const oldest = this.all.find((run) => run.activity === undefined);
    if (!oldest || this.states.size < KEPT_RUNS) return;
    for (const map of [this.states, this.edits, this.goals]) map.delete(oldest.uri);
    this.unwatch(oldest.uri);
  }

  private watch(uri: string): void {
    const watcher = watchHanded(vscode.Uri.parse(uri), (outOfDate) => {
      const run = this.of(uri);
      if (run) this.accept({ ...run, outOfDate });
    });
    this.watchers.set(uri, watcher);
  }

  private unwatch(uri: string): void {
    this.watchers.get(uri)?.dispose();
    this.watchers.delete(uri);
  }

  private loseAll(): void {
    for (const run of this.all) this.accept(withoutWorker(run, { kind: 'lost', message: SERVER_LOST }));
  }

  private recordEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    this.edits.get(document.uri.toString())?.record(document.version, contentChanges);
    const run = this.of(document.uri);
    if (run) this.accept({ ...run, outOfDate: 'edited' });
  }

  /** Versions start anew when the file is opened again. */
  private recordClose(uri: string): void {
    this.edits.delete(uri);
    const run = this.of(uri);
    if (run?.version !== undefined) this.accept({ ...run, outOfDate: 'closed' });
  }

  /** The document of a removed file may stay open for minutes, if an extension has asked for it. */
  private recordRemoval(removed: readonly vscode.Uri[]): void {
    for (const run of this.all) {
      if (!removed.some((uri) => `${run.uri}/`.startsWith(`${uri}/`))) continue;
      this.accept({ ...run, outOfDate: 'deleted' });
      this.stopQuietly(run);
    }
  }

  /** So may that of a closed tab. A tab that is moved closes too, and opens again a moment later. */
  private stopIfUnseen(uri: vscode.Uri | string | undefined): void {
    const run = this.of(uri);
    if (run?.version === undefined) return;
    setTimeout(() => tabOf(run.uri) ?? this.stopQuietly(run), TAB_MOVE_MILLISECONDS);
  }

  private stopQuietly(run: RunState): void {
    if (run.activity) this.ask(run)('stop', {}).catch(() => undefined);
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
