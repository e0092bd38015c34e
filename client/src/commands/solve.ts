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

export async function solveWithAssumptions(
  services: Services,
  uri: vscode.Uri,
): Promise<SolveResult | undefined> {
  const text = await vscode.window.showInputBox({
    title: 'Solve with Assumptions',
    prompt: 'Names or numbers, with a minus for false. Put a name with spaces in quotes.',
    placeHolder: 'Rain -Roof 7 -"Sun deck"',
    value: lastAssumptions(services, uri.toString()),
  });
  return text === undefined ? undefined : solve(services, uri, text);
}

/** Does what the file's last run did, on its present text. */
export async function solveAgain(services: Services, uri: string): Promise<void> {
  const run = services.runs.of(uri);
  const last = services.runs.lastGoal(uri);
  const isRepeatable =
    last?.kind === 'compare' || (last?.kind === 'check' && run?.assumptionText === undefined);
  const goal = isRepeatable ? last : { kind: 'solve' as const, assumptions: lastAssumptions(services, uri) };
  await startRun(services, vscode.Uri.parse(uri), goal);
}

/** The run's own, which pins may have changed, or else those that it could not get as far as reading. */
function lastAssumptions({ runs }: Services, uri: string): string | undefined {
  const last = runs.lastGoal(uri);
  return runs.of(uri)?.assumptionText ?? (last?.kind === 'solve' ? last.assumptions : undefined);
}

export async function stop({ runs }: Services, busy: RunState[]): Promise<void> {
  await Promise.all(busy.map((run) => runs.ask(run)('stop', {})));
}

export async function pause({ runs }: Services, busy: RunState[]): Promise<void> {
  const isPaused = busy.some((run) => !run.isPaused);
  await Promise.all(busy.map((run) => runs.ask(run)('pause', { isPaused })));
}
