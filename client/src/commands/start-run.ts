import * as vscode from 'vscode';
import type { RunState } from '../../../server/src/protocol/run';
import type { Goal } from '../../../server/src/protocol/solving';
import { documentOf, hasHeader, isCompressed, showFile, tabOf, LANGUAGE_ID } from '../documents';
import { fileName, isOnDisk, readHanded } from '../files';
import type { Services } from '../services';
import { solveSettings } from '../settings';

/** VS Code hands no larger document to an extension. */
export const MAX_DOCUMENT_BYTES = 50 * 2 ** 20;
/** A larger file is not opened just to be solved: the worker reads it sooner than the editor would. */
const MAX_OPENED_BYTES = 5 * 2 ** 20;

export async function startRun(
  services: Services,
  uri: vscode.Uri,
  goal: Goal,
  settings = solveSettings(uri),
): Promise<RunState> {
  await services.solveOnChange.noteStart(uri);
  const document = await syncedDocument(uri);
  if (!document) requireSaved(uri);
  else if (tabOf(uri.toString())?.isPreview ?? true) await showFile(uri, { preserveFocus: true });
  const content = document || isOnDisk(uri) ? undefined : await readHanded(uri);
  const params = { uri: uri.toString(), version: document?.version, content, goal, settings };
  const run = await services.runs.start(params);
  services.panel.show(run.uri);
  return run;
}

/** The document whose text the server has. Undefined for a file that is solved as it was saved. */
async function syncedDocument(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (isCompressed(uri)) return undefined;
  const document =
    documentOf(uri.toString()) ??
    (await openIfUnder(uri, isOnDisk(uri) ? MAX_OPENED_BYTES : MAX_DOCUMENT_BYTES));
  if (!document || document.languageId === LANGUAGE_ID) return document;
  return isOnDisk(uri) && !document.isDirty ? undefined : editableDocument(uri);
}

/** The file as a document that the server has too, if the editor can hand it over at all. */
export async function editableDocument(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (isCompressed(uri)) return undefined;
  const document = documentOf(uri.toString()) ?? (await openIfUnder(uri, MAX_DOCUMENT_BYTES));
  if (!document || document.languageId === LANGUAGE_ID) return document;
  if (!mayBeFormula(document)) {
    throw new Error(`${fileName(uri)} is not a DIMACS file. Go to the formula, and try again.`);
  }
  return vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
}

/** F5 is often pressed in launch.json, which must keep its language. That of an untitled file is only a guess. */
function mayBeFormula(document: vscode.TextDocument): boolean {
  const { isUntitled, languageId, uri } = document;
  return (
    isUntitled || languageId === 'plaintext' || /\.cnf$/i.test(uri.path) || hasHeader(document.getText())
  );
}

async function openIfUnder(uri: vscode.Uri, maxBytes: number): Promise<vscode.TextDocument | undefined> {
  try {
    const { size } = await vscode.workspace.fs.stat(uri);
    return size < maxBytes ? await vscode.workspace.openTextDocument(uri) : undefined;
  } catch {
    // It is missing or not text. Reading it from disk either works or names the cause.
    return undefined;
  }
}

function requireSaved(uri: vscode.Uri): void {
  if (uri.scheme === 'untitled' || tabOf(uri.toString())?.isDirty) {
    throw new Error(
      'Save the file first. VS Code hands no text over 50 MB to an extension, so the saved file is read.',
    );
  }
}
