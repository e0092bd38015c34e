import type * as vscode from 'vscode';
import type { RunState } from '../../server/src/protocol/run';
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
