import * as vscode from 'vscode';
import { VERDICT_WORDS, type RunState, type Status } from '../../server/src/protocol/run';
import { isMereProgress } from '../../server/src/protocol/run-transitions';
import { VERDICT_NOTIFICATION, type LiveVerdict } from '../../server/src/protocol/solving';
import { activeUri, documentOf, isFromDebugger, LANGUAGE_ID } from './documents';
import type { ResultPanel } from './panel/result-panel';
import type { Runs } from './runs/runs';
import type { Server } from './server';

/** Each change of the text makes the editor lay out its status bar again. */
const PROGRESS_MILLISECONDS = 500;
const ICONS: Record<Status, string> = { sat: '$(pass)', unsat: '$(error)', unknown: '$(question)' };

/** Shows the progress of a run with a Stop button beside it, or else the verdict of the active file. */
export class StatusBar {
  private readonly summary = createItem('dimacs.status', 'DIMACS Verdict', 1);
  /** To the left of the progress, whose changing width would move it from under the pointer. */
  private readonly stop = createItem('dimacs.stop', 'DIMACS Stop', 2);
  private readonly liveVerdicts = new Map<string, LiveVerdict>();
  private readonly contextKeys = new Map<string, boolean>();
  private progress?: { run: RunState; shownAt: number };
  private readonly subscriptions: vscode.Disposable;

  constructor(
    server: Server,
    private readonly runs: Runs,
    private readonly panel: ResultPanel,
  ) {
    this.stop.text = '$(debug-stop) Stop';
    const update = (): void => this.update();
    server.onNotification(VERDICT_NOTIFICATION, (verdict: LiveVerdict) => {
      // That one learnt clause is satisfiable would pass for a verdict on the search.
      if (isFromDebugger(vscode.Uri.parse(verdict.uri))) return;
      this.liveVerdicts.set(verdict.uri, verdict);
      update();
    });
    this.subscriptions = vscode.Disposable.from(
      this.summary,
      this.stop,
      runs.onChange(update),
      panel.onFocusChange(update),
      vscode.window.tabGroups.onDidChangeTabs(update),
      vscode.window.tabGroups.onDidChangeTabGroups(update),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => document.languageId === LANGUAGE_ID && update(),
      ),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.liveVerdicts.delete(uri.toString())),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(): void {
    const uri = this.panel.isActive ? this.panel.uri : activeUri()?.toString();
    const own = this.runs.of(uri);
    const busy = own?.activity ? own : this.runs.all.findLast((run) => run.activity);
    this.setContext('dimacs.isSolving', busy !== undefined);
    this.setContext('dimacs.isActiveSolving', own?.activity !== undefined);
    this.setContext('dimacs.hasRun', own !== undefined);
    this.setContext('dimacs.hasModel', own?.model !== undefined);
    this.setContext('dimacs.hasProof', own?.answer?.canSaveProof ?? false);
    this.setContext('dimacs.hasCore', Boolean(own?.core ?? own?.assignment?.violatedCount));
    if (busy) return this.showProgress(busy);
    this.progress = undefined;
    this.stop.hide();
    if (own && !own.outOfDate)
      return this.show(describeResult(own), 'Show the result', 'dimacs.showPanel', own.uri);
    const live = uri === undefined ? undefined : this.liveVerdicts.get(uri);
    if (!live?.status || live.version !== documentOf(live.uri)?.version) return this.summary.hide();
    this.show(describeStatus(live.status), 'Solve, to see the details', 'dimacs.solve', live.uri);
  }

  private showProgress(run: RunState): void {
    const { progress } = this;
    if (
      progress &&
      isMereProgress(progress.run, run) &&
      Date.now() < progress.shownAt + PROGRESS_MILLISECONDS
    )
      return;
    this.progress = { run, shownAt: Date.now() };
    const conflicts = run.search?.isLive
      ? `, ${run.search.latest.conflicts.toLocaleString('en')} conflicts`
      : '';
    const time = run.answer ? '' : ` ${Math.floor(run.seconds)} s`;
    const text = run.isPaused ? '$(debug-pause) Paused' : `$(sync~spin) ${run.activity}${time}${conflicts}`;
    this.show(text, `Show the progress on ${run.fileName}`, 'dimacs.showPanel', run.uri);
    offer(this.stop, `Stop solving ${run.fileName}`, 'dimacs.stop', run.uri);
  }

  private show(text: string, tooltip: string, command: string, uri: string): void {
    this.summary.text = text;
    offer(this.summary, tooltip, command, uri);
  }

  private setContext(key: string, value: boolean): void {
    if (this.contextKeys.get(key) === value) return;
    this.contextKeys.set(key, value);
    void vscode.commands.executeCommand('setContext', key, value);
  }
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority);
  item.name = name;
  return item;
}

/** Setting a command voids the one before it, and with it a click that is on its way. So it is set only when it changes. */
function offer(item: vscode.StatusBarItem, tooltip: string, command: string, uri: string): void {
  const known = item.command as vscode.Command | undefined;
  if (known?.command !== command || known.arguments?.[0] !== uri)
    item.command = { title: tooltip, command, arguments: [uri] };
  item.tooltip = tooltip;
  item.show();
}

function describeStatus(status: Status): string {
  return `${ICONS[status]} ${VERDICT_WORDS[status]}`;
}

function describeResult(run: RunState): string {
  if (run.failure) return '$(warning) Not solved';
  if (run.comparison) return '$(graph) Compared';
  if (run.assignment?.violatedCount) return '$(error) Assignment fails';
  const isAssuming = run.assumptions.length > 0 || run.assignment;
  const { optimum } = run;
  const cost =
    optimum &&
    `${ICONS.sat} ${optimum.completion === 'complete' ? 'Optimal cost' : 'Best cost so far'} ${optimum.cost}`;
  return (cost ?? describeStatus(run.answer?.status ?? 'unknown')) + (isAssuming ? ' under assumptions' : '');
}
