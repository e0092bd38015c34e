/** The extension in a browser, where the language server is a web worker. node.ts has the same exports. */
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, MessageTransports } from 'vscode-languageclient';
import { LANGUAGE_ID } from '../documents';

/** A local folder that the user opens here has `file:` URIs too, but only the editor can read it. */
export const HAS_DISK = false;

export function homeFolder(): vscode.Uri | undefined {
  return undefined;
}

export async function createLanguageClient(
  extensionUri: vscode.Uri,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  const [{ BrowserMessageReader, BrowserMessageWriter, LanguageClient, State }, serverScript, workerScript] =
    await Promise.all([
      import('vscode-languageclient/browser'),
      addressOfScript(extensionUri, 'server.js'),
      addressOfScript(extensionUri, 'worker.js'),
    ]);
  let server: Worker | undefined;
  const startServer = async (): Promise<MessageTransports> => {
    server = new Worker(serverScript, { name: 'Clausal language server' });
    server.postMessage(workerScript);
    // VS Code wraps `Worker`, so the client library would not know this one for a worker.
    return { reader: new BrowserMessageReader(server), writer: new BrowserMessageWriter(server) };
  };
  const client = new LanguageClient(LANGUAGE_ID, 'Clausal', startServer, options);
  // LSP's `exit` ends a process, but not a worker.
  client.onDidChangeState(({ newState }) => newState === State.Stopped && server?.terminate());
  return client;
}

/** A worker must come from the page's own origin. The extension's files do not, but a `Blob` does. */
async function addressOfScript(extensionUri: vscode.Uri, name: string): Promise<string> {
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extensionUri, 'dist', 'browser', name),
  );
  return URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'text/javascript' }));
}
