import * as vscode from 'vscode';
import type { StaticFeature } from 'vscode-languageclient';
import { EDITING_COMMAND_PREFIX, LENS_COMMANDS_CAPABILITY } from '../../../server/src/protocol/editing';
import { recognizeHeader, LANGUAGE_ID } from '../documents';
import { showError } from '../messages';
import type { Server } from '../server';
import {
  exportPlainCnf,
  fixAll,
  goToClause,
  renumber,
  type AskServer,
  type EditingCommand,
} from './commands';
import { insertConstraint } from './insert-constraint';

const COMMANDS: Record<string, EditingCommand> = {
  insertConstraint,
  goToClause,
  renumber,
  fixAll,
  exportPlainCnf,
};

const LENS_COMMANDS: StaticFeature = {
  fillClientCapabilities: (capabilities) => {
    capabilities.experimental = { ...capabilities.experimental, [LENS_COMMANDS_CAPABILITY]: true };
  },
  initialize: () => {},
  getState: () => ({ kind: 'static' }),
  clear: () => {},
};

/** Call it before the server starts. */
export function registerEditing(server: Server, subscriptions: vscode.Disposable[]): void {
  server.registerFeature(LENS_COMMANDS);
  subscriptions.push(vscode.workspace.onDidChangeTextDocument(recognizeHeader));
  const ask: AskServer = (name, params) =>
    server.request('workspace/executeCommand', {
      command: EDITING_COMMAND_PREFIX + name,
      arguments: [params],
    });
  for (const [name, run] of Object.entries(COMMANDS)) {
    const command = (target: unknown): Promise<void> =>
      editorFor(target)
        .then((editor) => run(editor, ask))
        .catch(showError);
    subscriptions.push(vscode.commands.registerCommand(`dimacs.${name}`, command));
  }
}

async function editorFor(target: unknown): Promise<vscode.TextEditor> {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  let editor = vscode.window.activeTextEditor;
  if (uri instanceof vscode.Uri && uri.toString() !== editor?.document.uri.toString()) {
    editor = await vscode.window.showTextDocument(uri);
  }
  if (editor?.document.languageId !== LANGUAGE_ID)
    throw new Error('Open a DIMACS file of under 50 MB first.');
  return editor;
}
