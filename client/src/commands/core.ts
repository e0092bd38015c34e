import * as vscode from 'vscode';
import type { RepairChoice } from '../../../server/src/protocol/repairs';
import type { RunState } from '../../../server/src/protocol/run';
import { REPAIR_EDITS_REQUEST, type SpanEdit } from '../../../server/src/protocol/solving';
import { editorsOf, isCompressed, showFile, showUntitled } from '../documents';
import { showInformation } from '../messages';
import { editableDocument } from '../runs/solved-text';
import { requireRun, type Services } from '../services';
import { solveAgain } from './solve';
import { startRun } from './solve';

export async function explain(services: Services, uri: vscode.Uri): Promise<void> {
  const known = services.runs.of(uri);
  const isUsable =
    known && !known.outOfDate && !known.comparison && (known.core ?? known.model ?? known.activity);
  const run = isUsable ? known : await startRun(services, uri, { kind: 'solve' });
  const status = await services.runs.verdict(run);
  if (status === 'sat')
    showInformation(`${run.fileName} is satisfiable, so there is no contradiction to explain.`);
  if (status !== 'unsat') return;
  const current = requireRun(services, uri);
  if (!current.reason || current.reason.completion === 'partial')
    await services.runs.ask(current)('explain', {});
  services.panel.show(run.uri, 'explanation');
}

export async function revealLine({ runs }: Services, run: RunState, line: number): Promise<void> {
  const uri = vscode.Uri.parse(run.uri);
  if (isCompressed(uri)) {
    return showInformation(`The editor can't show a compressed file. Open Core as a File shows its core.`);
  }
  const current = runs.currentLine(run, line);
  if (current === undefined)
    return showInformation(`Line ${line + 1} has changed since the solve. Solve again.`);
  await showFile(uri, { selection: new vscode.Range(current, 0, current, 0) });
}

/** The editor of a file over 50 MB does not tell its cursor, so the last stop stands in for it. */
let lastStop: { runId: number; position: vscode.Position } | undefined;

export async function goToCoreLine({ marks }: Services, run: RunState, direction: 1 | -1): Promise<void> {
  const starts = (await marks.ranges(run)).map((range) => range.start);
  if (starts.length === 0 || isCompressed(vscode.Uri.parse(run.uri))) {
    return showInformation('There are no core lines to go to.');
  }
  const cursor =
    editorsOf(run.uri)[0]?.selection.active ?? (lastStop?.runId === run.id ? lastStop.position : undefined);
  if (direction < 0) starts.reverse();
  const position = (cursor && starts.find((start) => start.compareTo(cursor) * direction > 0)) ?? starts[0];
  lastStop = { runId: run.id, position };
  await showFile(vscode.Uri.parse(run.uri), { selection: new vscode.Range(position, position) });
}

export async function openCore(services: Services, uri: vscode.Uri): Promise<void> {
  const content = await services.runs.ask(requireRun(services, uri))('exportText', { what: 'core' });
  await showUntitled(content);
}

export async function applyRepair(services: Services, run: RunState, choice: RepairChoice): Promise<void> {
  const document = await editableDocument(vscode.Uri.parse(run.uri));
  if (!document)
    throw new Error('A repair can be applied only to a file under 50 MB that is not compressed.');
  const requireUnchanged = (): void => {
    const current = services.runs.of(run.uri);
    if (current?.id !== run.id || current.outOfDate)
      throw new Error('The file has changed since the solve. Solve again.');
  };
  requireUnchanged();
  const edits = await services.server.request<SpanEdit[]>(REPAIR_EDITS_REQUEST, { ...choice, runId: run.id });
  requireUnchanged();
  const edit = new vscode.WorkspaceEdit();
  for (const { span, text } of edits) edit.replace(document.uri, new vscode.Range(...span), text);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The editor did not accept the repair.');
  await solveAgain(services, run.uri);
}
