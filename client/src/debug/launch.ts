import * as vscode from 'vscode';
import {
  DEBUG_END_REQUEST,
  DEBUG_REQUEST,
  DEBUG_START_REQUEST,
  type DebugRequests,
  type DebugStartParams,
} from '../../../server/src/protocol/debugging';
import type { Ask } from '../../../server/src/protocol/requests';
import { startRun } from '../commands/solve';
import { fileName } from '../files';
import { showError } from '../messages';
import { editableDocument } from '../runs/solved-text';
import type { Services } from '../services';
import { solveSettings } from '../settings';
import { literalsAsText, type Debuggee, type LaunchConfiguration } from './adapter/debuggee';
import type { GraphPanel } from './graph-panel';
import type { LiteralMarks } from './literal-marks';

export interface DebugViews {
  marks: LiteralMarks;
  graph: GraphPanel;
}

const REFOCUS_MILLISECONDS = [30, 150, 400];

/** Starts a search of the document's present text in the server, and ties it to the editor's views. */
export async function launch(
  services: Services,
  { marks, graph }: DebugViews,
  configuration: LaunchConfiguration,
  onEdited: () => void,
): Promise<Debuggee> {
  const { server } = services;
  const document = await requireText(vscode.Uri.parse(configuration.program));
  const { uri } = document;
  const text = document.getText();
  const params = startParams(document, configuration);
  const sessionId = await server.request<number>(DEBUG_START_REQUEST, params);
  const ask: Ask<DebugRequests> = (method, params) =>
    server.request(DEBUG_REQUEST, { sessionId, method, params });
  const hiddenCore = services.marks.hide(uri.toString());
  const edits = vscode.workspace.onDidChangeTextDocument(() => {
    if (!debuggee.isEdited) return;
    edits.dispose();
    marks.hide(debuggee);
    onEdited();
  });
  const debuggee: Debuggee = {
    ask,
    text,
    name: fileName(uri),
    path: uri.scheme === 'file' ? uri.fsPath : uri.toString(),
    get isEdited() {
      return document.version !== params.version;
    },
    showStop() {
      if (!debuggee.isEdited) marks.show(debuggee, uri);
      void graph.show(debuggee, uri);
    },
    showRunning: () => marks.fade(debuggee),
    returnToConsole,
    showEnd({ model }) {
      const goal = { assumptions: params.assumptions, model: debuggee.isEdited ? undefined : model };
      startRun(services, uri, { kind: 'solve', ...goal }).catch(showError);
    },
    close() {
      hiddenCore.dispose();
      edits.dispose();
      marks.hide(debuggee);
      graph.close(debuggee);
      // A server that is gone has taken the session with it.
      server.request(DEBUG_END_REQUEST, { sessionId }).catch(() => undefined);
    },
  };
  return debuggee;
}

async function requireText(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await editableDocument(uri);
  if (document) return document;
  throw new Error(`${fileName(uri)} can't be stepped through: it is missing, compressed or over 50 MB.`);
}

/** Otherwise the next command would be typed into the file. No event tells when the editor has taken the focus. */
function returnToConsole(): void {
  for (const delay of REFOCUS_MILLISECONDS) {
    setTimeout(() => vscode.commands.executeCommand('workbench.debug.action.focusRepl'), delay);
  }
}

function startParams(
  { uri, version }: vscode.TextDocument,
  configuration: LaunchConfiguration,
): DebugStartParams {
  return {
    uri: uri.toString(),
    version,
    options: configuration.options,
    assumptions: literalsAsText(configuration.assumptions),
    decisions: literalsAsText(configuration.decisions),
    memoryMegabytes: solveSettings(uri).memoryMegabytes,
  };
}
