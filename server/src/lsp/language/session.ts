import {
  LSPErrorCodes,
  ResponseError,
  type ClientCapabilities,
  type Connection,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Declined, type ParsedDocument } from '../../language/document';
import type { Documents } from './documents';
import type { Readings } from './readings';

/** What the handlers of the language features share. */
export interface Session {
  connection: Connection;
  documents: Documents;
  readings: Readings;
  client: ClientCapabilities;
  settings: { fixOnSave?: boolean; updateHeaderOnSave?: boolean };
}

type Feature<Params, Result> = (document: ParsedDocument, params: Params) => Result | Promise<Result>;
type Handler<Params, Result> = (params: Params) => Promise<Result | null>;

/** A handler for what the user has asked for, and waits for. */
export function atOnce<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  { documents }: Session,
  feature: Feature<Params, Result>,
): Handler<Params, Result> {
  return async (params) => {
    const document = documents.get(params.textDocument.uri);
    return document?.isDimacs ? passingOnCause(() => feature(document, params)) : null;
  };
}

/** A handler for what the editor asks by itself after each keystroke. */
export function afterTyping<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  { documents }: Session,
  feature: Feature<Params, Result>,
): Handler<Params, Result> {
  return async (params) => {
    const { uri } = params.textDocument;
    const document = await documents.whenSettled(uri);
    if (!document && documents.get(uri)) throw textChanged();
    return document?.isDimacs ? feature(document, params) : null;
  };
}

/** The editor then keeps what it shows, and asks again. */
export function textChanged(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
}

/** Without this, an error reaches the user behind "Request failed with message". */
export async function passingOnCause<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Declined ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

/** Where the editor can, it refuses the edit if the text has changed meanwhile. */
export function workspaceEdit(
  { client }: Session,
  { uri, version }: ParsedDocument,
  edits: TextEdit[],
): WorkspaceEdit {
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
