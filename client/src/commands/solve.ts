/** The commands that start a run, and those that stop or pause one. */
import * as vscode from 'vscode';
import type { Kept, RunState, Status } from '../../../server/src/protocol/run';
import type { Goal } from '../../../server/src/protocol/solving';
import { showFile, tabOf } from '../documents';
import { isOnDisk, readHanded } from '../files';
import { showError } from '../messages';
import { requireSaved, syncedDocument } from '../runs/solved-text';
import { requireFile, type Services } from '../services';
import { solveSettings } from '../settings';

export interface SolveResult {
  status: Status;
  /** For MaxSAT. The cost is text only where a number would round it. */
  cost?: number | string;
  isOptimal?: boolean;
}

/** Other extensions may call these two for their result, so they give one even if the solve can't start. */
export function registerSolve(services: Services): void {
  for (const [name, run] of Object.entries({ solve, solveWithAssumptions })) {
    const command = vscode.commands.registerCommand(`dimacs.${name}`, async (target: unknown) => {
      try {
        return (await run(services, requireFile(services, target))) ?? { status: 'unknown' };
      } catch (error) {
        showError(error);
        return { status: 'unknown' };
      }
    });
    services.context.subscriptions.push(command);
  }
}

export async function startRun(
  services: Services,
  uri: vscode.Uri,
  goal: Goal,
  settings = solveSettings(uri),
): Promise<RunState> {
  await services.solveOnChange.noteStart(uri);
  const document = await syncedDocument(uri);
  if (!document) requireSaved(uri);
  else if (tabOf(uri.toString())?.isPreview ?? true) await showFile(uri, { preserveFocus: true });
  const content = document || isOnDisk(uri) ? undefined : await readHanded(uri);
  const params = { uri: uri.toString(), version: document?.version, content, goal, settings };
  const run = await services.runs.start(params);
  services.panel.show(run.uri);
  return run;
}

export async function solve(services: Services, uri: vscode.Uri, assumptions?: string): Promise<SolveResult> {
  const run = await startRun(services, uri, { kind: 'solve', assumptions });
  const status = await services.runs.verdict(run);
  const optimum = services.runs.of(run.uri)?.optimum;
  if (!optimum || status !== 'sat') return { status };
  const cost = String(Number(optimum.cost)) === optimum.cost ? Number(optimum.cost) : optimum.cost;
  return { status, cost, isOptimal: optimum.completion === 'complete' };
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
  const goal = isRepeatable
    ? last
    : { kind: 'solve' as const, assumptions: lastAssumptions(services, uri), kept: keptNow(services, run) };
  await startRun(services, vscode.Uri.parse(uri), goal);
}

/**
 * The same for a file that has changed on disk, from the document of that version or else from the file. It moves
 * neither the focus nor the panel, and rejects with the cause if the file may be half-written.
 */
export async function repeatOnChange(
  services: Services,
  uri: vscode.Uri,
  { version, isSettled }: { version?: number; isSettled: boolean },
): Promise<void> {
  const { runs } = services;
  await runs.start({
    uri: uri.toString(),
    version,
    content: version !== undefined || isOnDisk(uri) ? undefined : await readHanded(uri),
    goal: { kind: 'solve', assumptions: lastAssumptions(services, uri.toString()), kept: runs.of(uri)?.kept },
    settings: solveSettings(uri),
    onChange: { isSettled },
  });
}

/** Kept lines follow the edits. A range whose first or last line was changed is let go. */
function keptNow({ runs }: Services, run: RunState | undefined): Kept | undefined {
  if (!run?.kept) return undefined;
  const lines = run.kept.lines.flatMap((range): Kept['lines'] => {
    const [first, last] = range.map((line) => runs.currentLine(run, line));
    return first === undefined || last === undefined ? [] : [[first, last]];
  });
  return { titles: run.kept.titles, lines };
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
