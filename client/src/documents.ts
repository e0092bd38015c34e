/** Files as VS Code shows them. One over 50 MB has a tab, but neither a document nor an editor. */
import * as vscode from 'vscode';

export const LANGUAGE_ID = 'dimacs';

export function documentOf(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

export function editorsOf(uri: string): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document.uri.toString() === uri);
}

export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom
    ? input.uri
    : undefined;
}

export function tabOf(uri: string): vscode.Tab | undefined {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const matching = tabs.filter((tab) => uriOfTab(tab)?.toString() === uri);
  return matching.find((tab) => tab.isActive) ?? matching[0];
}

export function activeUri(): vscode.Uri | undefined {
  return uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);
}

/** A learnt clause, or a file as it was before an edit. */
export function isFromDebugger(uri: vscode.Uri | undefined): boolean {
  return uri?.scheme === 'debug';
}

export function isCompressed(uri: vscode.Uri): boolean {
  return /\.(gz|xz|bz2)$/i.test(uri.path);
}

/** Shows the file where it is open already, and never in a preview tab, which the next click would close. */
export async function showFile(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  const viewColumn = tabOf(uri.toString())?.group.viewColumn ?? vscode.ViewColumn.One;
  await vscode.commands.executeCommand('vscode.open', uri, { viewColumn, preview: false, ...options });
}

export async function showUntitled(content: string): Promise<void> {
  await showFile((await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content })).uri);
}

export function hasHeader(text: string): boolean {
  return /^p +(?:[gw]?cnf\+?|knf) +\d|^p +inccnf\b/m.test(text);
}

/** VS Code looks for a header when it opens a file, but not when one is typed or pasted into an untitled one. */
export function recognizeHeader({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
  if (!document.isUntitled || document.languageId !== 'plaintext' || contentChanges.length !== 1) return;
  const [{ range, text }] = contentChanges;
  if (hasHeader(text) || hasHeader(document.lineAt(range.start).text))
    void vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
}
