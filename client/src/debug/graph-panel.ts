import * as vscode from 'vscode';
import {
  GRAPH_VIEW_TYPE,
  type FromGraphPanel,
  type GraphPanelState,
} from '../../../server/src/protocol/debug-graph';
import { showFile, tabOf } from '../documents';
import { loadPage } from '../panel/page';
import type { Debuggee } from './adapter/debuggee';

/** Draws the implication graph. It opens at the first conflict, and keeps each until the next. */
export class GraphPanel {
  private panel?: vscode.WebviewPanel;
  private shown?: { debuggee: Debuggee; uri: vscode.Uri; state: GraphPanelState };

  constructor(private readonly extensionUri: vscode.Uri) {}

  async show(debuggee: Debuggee, uri: vscode.Uri): Promise<void> {
    const graph = await debuggee.ask('conflictGraph', {}).catch(() => null);
    if (graph) {
      this.shown = { debuggee, uri, state: { graph, isCurrent: true } };
      this.panel ??= this.create(uri);
    } else if (this.shown) {
      this.shown.state.isCurrent = false;
    }
    this.sendState();
  }

  close(debuggee: Debuggee): void {
    if (this.shown?.debuggee !== debuggee) return;
    this.shown = undefined;
    this.panel?.dispose();
  }

  private create(uri: vscode.Uri): vscode.WebviewPanel {
    const fileColumn = tabOf(uri.toString())?.group.viewColumn ?? vscode.ViewColumn.One;
    const place = { viewColumn: fileColumn + 1, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(GRAPH_VIEW_TYPE, 'Implication Graph', place);
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'client/media/icon.png');
    panel.webview.onDidReceiveMessage((message: FromGraphPanel) =>
      message.type === 'ready' ? this.sendState() : this.reveal(message.line),
    );
    panel.onDidDispose(() => (this.panel = undefined));
    loadPage(panel.webview, this.extensionUri, 'debug');
    return panel;
  }

  private sendState(): void {
    if (this.shown) void this.panel?.webview.postMessage(this.shown.state);
  }

  private reveal(line: number): void {
    if (!this.shown || this.shown.debuggee.isEdited) return;
    void showFile(this.shown.uri, { selection: new vscode.Range(line, 0, line, 0) });
  }
}
