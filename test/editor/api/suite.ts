/** Runs inside the extension host, where `node:test` can't: its report and its exit belong to a process. */
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { ApiResult } from '../../../scripts/editor/api-suite.mjs';

const LONGEST_TEST_MILLISECONDS = 60_000;
const tests: { name: string; body: () => Promise<void> }[] = [];

export function apiTest(name: string, body: () => Promise<void>): void {
  tests.push({ name, body });
}

/** Writes a file into the workspace, and shows it. */
export async function openFile(name: string, text: string): Promise<vscode.TextEditor> {
  const [workspace] = vscode.workspace.workspaceFolders ?? [];
  const uri = vscode.Uri.joinPath(workspace.uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
}

export async function run(resultsPath: string): Promise<void> {
  const results: ApiResult[] = [];
  for (const { name, body } of tests) {
    const hang = sleep(LONGEST_TEST_MILLISECONDS, 'The test did not end.', { ref: false });
    const outcome = body().then(
      () => undefined,
      (error) => String(error?.stack ?? error),
    );
    results.push({ name, error: await Promise.race([outcome, hang]) });
  }
  writeFileSync(resultsPath, JSON.stringify(results));
}
