import { createLanguageClient } from '#platform/extension';
import type * as vscode from 'vscode';
import { CloseAction, ErrorAction, State, type BaseLanguageClient } from 'vscode-languageclient';
import { isFromDebugger, LANGUAGE_ID } from './documents';

/** A server that dies this soon after its start would only die again, so it waits for the next command. */
const SHORTEST_LIFE_MILLISECONDS = 1000;

export async function createClient(
  extensionUri: vscode.Uri,
  onLost: () => void,
): Promise<BaseLanguageClient> {
  let startedAt = Infinity;
  const actionOnClose = (): CloseAction => {
    const life = Date.now() - startedAt;
    startedAt = Infinity;
    return life > SHORTEST_LIFE_MILLISECONDS ? CloseAction.Restart : CloseAction.DoNotRestart;
  };
  const client = await createLanguageClient(extensionUri, {
    documentSelector: [{ language: LANGUAGE_ID }],
    synchronize: { configurationSection: LANGUAGE_ID },
    middleware: {
      provideCodeLenses: (document, token, next) =>
        isFromDebugger(document.uri) ? [] : next(document, token),
    },
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => ({ action: actionOnClose(), handled: true }),
    },
  });
  client.onDidChangeState(({ newState }) => {
    if (newState === State.Running) startedAt = Date.now();
    if (newState === State.Stopped) onLost();
  });
  return client;
}
