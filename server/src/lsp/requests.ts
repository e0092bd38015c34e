import { LSPErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';
import { messageOf } from '../runs/run/failures';
import type { ParsedDocument } from '../language/document';
import type { Documents } from './language/documents';

const SYNC_ATTEMPTS = 200;
const SYNC_MILLISECONDS = 10;

/** Any error but a `ResponseError` would reach the user with the request's name in front. */
export function onRequest<Params>(
  connection: Connection,
  method: string,
  handle: (params: Params) => Promise<unknown>,
): void {
  connection.onRequest(method, async (params: Params) => {
    try {
      return await handle(params);
    } catch (error) {
      return new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
    }
  });
}

/** A command may overtake the notification that opens its document. */
export async function synced(documents: Documents, uri: string, version: number): Promise<ParsedDocument> {
  for (let attempt = 0; attempt < SYNC_ATTEMPTS; attempt++) {
    const document = documents.get(uri);
    if (document && document.version >= version) return document;
    await new Promise((resolve) => setTimeout(resolve, SYNC_MILLISECONDS));
  }
  throw new Error('The language server does not have this text. Open the file, then solve it.');
}
