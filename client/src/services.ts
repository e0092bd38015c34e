import * as vscode from 'vscode';
import type { RunState } from '../../server/src/protocol/run';
import { activeUri } from './documents';
import type { CoreMarks } from './marks/core-marks';
import type { OriginMarks } from './marks/origin-marks';
import type { ResultPanel } from './panel/result-panel';
import type { Runs } from './runs/runs';
import type { Server } from './server';

/** The parts of the extension that commands work with. */
export interface Services {
  context: vscode.ExtensionContext;
  server: Server;
  runs: Runs;
  marks: CoreMarks;
  origins: OriginMarks;
  panel: ResultPanel;
  /** To be told before a run reads its file. */
  solveOnChange: { noteStart(uri: vscode.Uri): Promise<void> };
}

export function requireRun({ runs }: Services, uri: vscode.Uri | string): RunState {
  const run = runs.of(uri);
  if (!run) throw new Error('This file has no result yet. Run DIMACS: Solve first.');
  return run;
}

/** A CodeLens passes its URI as a string, and the panel's own title bar passes one that is no file's. */
function givenFile(target: unknown): vscode.Uri | undefined {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  return uri instanceof vscode.Uri && uri.scheme !== 'webview-panel' ? uri : undefined;
}

function fileInView({ panel }: Services): vscode.Uri | undefined {
  return panel.isActive ? givenFile(panel.uri) : activeUri();
}

/** The file that a command was given, or else the one that the user is looking at. */
export function requireFile(services: Services, target: unknown): vscode.Uri {
  const uri = givenFile(target) ?? fileInView(services);
  if (!uri) throw new Error('Open a DIMACS file first.');
  return uri;
}

/** The run of the file that is meant. If no file is given and the one in view is at rest, every run. */
export function busyRuns(services: Services, target: unknown): RunState[] {
  const busy = services.runs.all.filter((run) => run.activity);
  const given = givenFile(target);
  const meant = busy.filter((run) => run.uri === (given ?? fileInView(services))?.toString());
  return given || meant.length > 0 ? meant : busy;
}
