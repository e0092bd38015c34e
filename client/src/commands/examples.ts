import * as vscode from 'vscode';
import { showFile, showUntitled } from '../documents';
import type { Services } from '../services';

/** Opens a copy, since the extension's own folder is replaced by each update. */
export async function openExample({ context }: Services, wanted: unknown): Promise<void> {
  const read = async (...path: string[]): Promise<string> =>
    new TextDecoder().decode(
      await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, ...path)),
    );
  // The build lists them, since a browser gets the extension's files over HTTP and can't list a folder.
  const names: string[] = JSON.parse(await read('dist', 'examples.json'));
  const name =
    names.find((each) => each === wanted) ??
    (await vscode.window.showQuickPick(names, { title: 'Open an Example' }));
  if (name === undefined) return;
  const content = await read('examples', name);
  const copy = vscode.workspace.textDocuments.find(
    (document) => document.isUntitled && document.getText() === content,
  );
  await (copy ? showFile(copy.uri) : showUntitled(content));
}
