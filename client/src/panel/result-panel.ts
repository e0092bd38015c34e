import * as vscode from 'vscode';
import {
  PANEL_VIEW_TYPE,
  type FromPanel,
  type PanelView,
  type SavedPanelState,
  type ToPanel,
} from '../../../server/src/protocol/panel';
import type { RunState } from '../../../server/src/protocol/run';
import { isMereProgress } from '../../../server/src/protocol/run-transitions';
import { activeUri } from '../documents';
import type { CoreMarks } from '../marks/core-marks';
import { messageOf } from '../messages';
import type { Runs } from '../runs/runs';
import { loadPage } from './page';

export type PanelRequest = Extract<FromPanel, { type: 'request' }>;

/** Hosts the one panel. It shows the run that was last started, or whose file was last brought to the front. */
export class ResultPanel {
  uri?: string;
  private panel?: vscode.WebviewPanel;
  /** A hidden webview is destroyed, and gets no messages until its page has loaded again. */
  private isListening = false;
  /** The state that the page was last sent, until it says that it has drawn it. */
  private undrawn?: RunState;
  private hasNewerState = false;
  private wantedView?: PanelView;
  private lastInFront?: string;
  private readonly focusChanged = new vscode.EventEmitter<void>();
  readonly onFocusChange = this.focusChanged.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly runs: Runs,
    private readonly marks: CoreMarks,
    private readonly answer: (uri: string, request: PanelRequest) => Promise<unknown>,
  ) {
    context.subscriptions.push(
      runs.onChange((run) => run.uri === this.uri && this.offerState(run)),
      marks.onDimmingChange(() => this.sendState()),
      vscode.window.tabGroups.onDidChangeTabs(() => this.followActiveFile()),
      vscode.window.tabGroups.onDidChangeTabGroups(() => this.followActiveFile()),
      vscode.window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, saved?: SavedPanelState) => this.restore(panel, saved),
      }),
    );
  }

  get isOpen(): boolean {
    return this.panel !== undefined;
  }

  get isActive(): boolean {
    return this.panel?.active ?? false;
  }

  show(uri: string, view?: PanelView): void {
    this.uri = uri;
    this.wantedView = view;
    this.lastInFront = activeUri()?.toString();
    if (!this.panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(PANEL_VIEW_TYPE, 'Clausal', place));
    } else if (!this.panel.visible) {
      const wouldCoverFile = this.panel.viewColumn === vscode.window.tabGroups.activeTabGroup.viewColumn;
      this.panel.reveal(wouldCoverFile ? vscode.ViewColumn.Beside : undefined, true);
    }
    this.sendState();
  }

  /** VS Code restores a hidden panel only when it is first shown, and by then there may be a new one. */
  private restore(panel: vscode.WebviewPanel, saved?: SavedPanelState): void {
    this.panel?.dispose();
    this.uri ??= saved?.uri;
    this.adopt(panel);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    this.isListening = false;
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'client/media/icon.png');
    panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    panel.onDidChangeViewState(() => {
      this.sendState();
      this.focusChanged.fire();
    });
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
    });
    loadPage(panel.webview, this.context.extensionUri);
  }

  private followActiveFile(): void {
    const inFront = activeUri()?.toString();
    if (inFront === this.lastInFront) return;
    this.lastInFront = inFront;
    const run = this.runs.of(inFront);
    if (!run || run.uri === this.uri) return;
    this.uri = run.uri;
    this.sendState();
  }

  private async receive(message: FromPanel): Promise<void> {
    if (message.type === 'ready') {
      this.isListening = true;
      return this.sendState();
    }
    if (message.type === 'drawn') {
      this.undrawn = undefined;
      return this.hasNewerState ? this.sendState() : undefined;
    }
    try {
      if (this.uri === undefined) throw new Error('Open a DIMACS file, then run DIMACS: Solve.');
      this.post({ type: 'response', id: message.id, result: await this.answer(this.uri, message) });
    } catch (error) {
      this.post({
        type: 'response',
        id: message.id,
        error: messageOf(error),
      });
    }
  }

  /**
   * A busy machine draws fewer than ten states a second. If all were sent, they would queue up, and the charts' data
   * and the news of a Stop would wait behind them. So progress waits for the page, and only the newest is sent.
   */
  private offerState(run: RunState): void {
    if (isMereProgress(this.undrawn, run)) this.hasNewerState = true;
    else this.sendState();
  }

  private sendState(): void {
    if (!this.panel?.visible) this.isListening = false;
    if (!this.isListening) return;
    const run = (this.undrawn = this.runs.of(this.uri));
    this.hasNewerState = false;
    this.post({ type: 'state', run, uri: this.uri, isDimming: this.marks.isDimming });
    if (this.wantedView) this.post({ type: 'show', view: this.wantedView });
    this.wantedView = undefined;
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}
