import * as vscode from 'vscode';
import type { Goal } from '../../../server/src/protocol/solving';
import { documentOf } from '../documents';
import { folderOf, sourceOf } from '../files';
import type { Services } from '../services';
import { startRun } from './solve';

const SOURCES = [
  { label: '$(edit) Type or paste it', description: 'whole or partial, by name or number', read: fromInput },
  {
    label: '$(clippy) From the clipboard',
    description: "such as another solver's output",
    read: fromClipboard,
  },
  { label: '$(file) From a file...', description: 's and v lines, or a MiniSat result', read: fromFile },
];

export async function checkAssignment(services: Services, uri: vscode.Uri): Promise<void> {
  const source = await vscode.window.showQuickPick(SOURCES, {
    title: 'Check Assignment',
    placeHolder: 'Where is the assignment?',
  });
  const goal = await source?.read(uri);
  if (goal) await startRun(services, uri, goal);
}

async function fromInput(): Promise<Goal | undefined> {
  const text = await vscode.window.showInputBox({
    title: 'Check Assignment',
    prompt: 'Names or numbers, with a minus for false.',
    placeHolder: 'Rain -Roof 7',
  });
  return text === undefined ? undefined : { kind: 'check', text };
}

async function fromClipboard(): Promise<Goal> {
  return { kind: 'check', text: await vscode.env.clipboard.readText() };
}

async function fromFile(beside: vscode.Uri): Promise<Goal | undefined> {
  const defaultUri = vscode.workspace.fs.isWritableFileSystem(beside.scheme) ? folderOf(beside) : undefined;
  const [picked] = (await vscode.window.showOpenDialog({ title: 'Check Assignment', defaultUri })) ?? [];
  if (!picked) return undefined;
  const document = documentOf(picked.toString());
  return document
    ? { kind: 'check', text: document.getText() }
    : { kind: 'check', file: await sourceOf(picked) };
}
