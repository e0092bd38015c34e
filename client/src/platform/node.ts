/** The extension under Node, where the language server is a process. browser.ts has the same exports. */
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { LANGUAGE_ID } from '../documents';

export const HAS_DISK = true;

export function homeFolder(): vscode.Uri | undefined {
  return vscode.Uri.file(homedir());
}

export async function createLanguageClient(
  extensionUri: vscode.Uri,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  const { LanguageClient, TransportKind } = await import('vscode-languageclient/node');
  const module = vscode.Uri.joinPath(extensionUri, 'dist', 'server.js').fsPath;
  return new LanguageClient(LANGUAGE_ID, 'Clausal', { module, transport: TransportKind.ipc }, options);
}
