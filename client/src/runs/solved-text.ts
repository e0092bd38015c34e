/** Which text a run gets: that of a document which the server has too, or that of the saved file. */
import * as vscode from 'vscode';
import { documentOf, hasHeader, isCompressed, tabOf, LANGUAGE_ID } from '../documents';
import { fileName, isOnDisk } from '../files';

/** VS Code hands no larger document to an extension. */
export const MAX_DOCUMENT_BYTES = 50 * 2 ** 20;
/** A larger file is not opened just to be solved: the worker reads it sooner than the editor would. */
const MAX_OPENED_BYTES = 5 * 2 ** 20;

/** The document whose text the server has. Undefined for a file that is solved as it was saved. */
export async function syncedDocument(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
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

export function requireSaved(uri: vscode.Uri): void {
  if (uri.scheme === 'untitled' || tabOf(uri.toString())?.isDirty) {
    throw new Error(
      'Save the file first. VS Code hands no text over 50 MB to an extension, so the saved file is read.',
    );
  }
}
