import * as vscode from 'vscode';
import type { RunState, Status } from '../../../server/src/protocol/run';
import type { Services } from '../services';
import { startRun } from './start-run';

export interface SolveResult {
  status: Status;
}

export async function solve(services: Services, uri: vscode.Uri, assumptions?: string): Promise<SolveResult> {
  const run = await startRun(services, uri, { kind: 'solve', assumptions });
  return { status: await services.runs.verdict(run) };
}

export async function solveWithAssumptions(services: Services, uri: vscode.Uri): Promise<SolveResult | undefined> {
  const run = services.runs.of(uri);
  const last = services.runs.lastStart(uri.toString())?.goal;
  const text = await vscode.window.showInputBox({
    title: 'Solve with Assumptions',
    prompt: 'Names or numbers, with a minus for false. Put a name with spaces in quotes.',
    placeHolder: 'Rain -Roof 7 -"Sun deck"',
    value: run?.assumptionText ?? (last?.kind === 'solve' ? last.assumptions : undefined),
  });
  return text === undefined ? undefined : solve(services, uri, text);
}

/** Does what the file's last run did, on its present text. */
export async function solveAgain(services: Services, uri: string): Promise<void> {
  const run = services.runs.of(uri);
  const last = services.runs.lastStart(uri)?.goal;
  const isRepeatable = last?.kind === 'compare' || (last?.kind === 'check' && run?.assignment);
  const goal = isRepeatable ? last : { kind: 'solve' as const, assumptions: run?.assumptionText };
  await startRun(services, vscode.Uri.parse(uri), goal);
}

export async function stop({ runs }: Services, busy: RunState[]): Promise<void> {
  await Promise.all(busy.map((run) => runs.ask(run)('stop', {})));
}

export async function pause({ runs }: Services, busy: RunState[]): Promise<void> {
  const isPaused = busy.some((run) => !run.isPaused);
  await Promise.all(busy.map((run) => runs.ask(run)('pause', { isPaused })));
}
