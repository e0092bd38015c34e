import * as vscode from 'vscode';
import { showFile, showUntitled } from '../documents';
import type { Services } from '../services';

/** Opens a copy, since the extension's own folder is replaced by each update. */
export async function openExample({ context }: Services, wanted: unknown): Promise<void> {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'examples');
  const names = (await vscode.workspace.fs.readDirectory(folder))
    .map(([name]) => name)
    .filter((name) => name.endsWith('cnf'));
  const name =
    names.find((each) => each === wanted) ??
    (await vscode.window.showQuickPick(names.sort(), { title: 'Open an Example' }));
  if (name === undefined) return;
  const content = new TextDecoder().decode(
    await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)),
  );
  const copy = vscode.workspace.textDocuments.find(
    (document) => document.isUntitled && document.getText() === content,
  );
  await (copy ? showFile(copy.uri) : showUntitled(content));
}
