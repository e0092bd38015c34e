import * as vscode from 'vscode';
import type { EditingCommands } from '../../../server/src/protocol/editing';
import type { Ask } from '../../../server/src/protocol/requests';
import { showUntitled } from '../documents';
import { showInformation, withoutLinks } from '../messages';

export type AskServer = Ask<EditingCommands>;
export type EditingCommand = (editor: vscode.TextEditor, ask: AskServer) => Promise<void>;

export async function goToClause(editor: vscode.TextEditor, ask: AskServer): Promise<void> {
  const find = async (text: string): Promise<vscode.Range> => {
    const number = Number(text.replace(/[,\s#]/g, ''));
    return new vscode.Range(...(await ask('findClause', { uri: editor.document.uri.toString(), number })));
  };
  const text = await vscode.window.showInputBox({
    title: 'Go to Clause',
    prompt: 'Clauses are numbered from 1, in the order of the file.',
    validateInput: (typed) => (typed ? find(typed).then(() => undefined, causeOf) : undefined),
  });
  if (!text) return;
  const range = await find(text);
  editor.selection = new vscode.Selection(range.end, range.start);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export async function renumber({ document }: vscode.TextEditor, ask: AskServer): Promise<void> {
  showInformation(await ask('renumber', { uri: document.uri.toString() }));
}

export async function fixAll({ document }: vscode.TextEditor, ask: AskServer): Promise<void> {
  const hasFixed = await ask('fixAll', { uri: document.uri.toString() });
  if (!hasFixed) showInformation('There is nothing to fix that needs no choice of yours.');
}

export async function exportPlainCnf({ document }: vscode.TextEditor, ask: AskServer): Promise<void> {
  await showUntitled(await ask('plainCnf', { uri: document.uri.toString() }));
}

export function causeOf(error: Error): string {
  return withoutLinks(error.message);
}
