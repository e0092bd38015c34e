/** The contract between a run's host and its worker. */
import type { Formula } from '../../dimacs/formula';
import type { FileSource } from '../../protocol/handed-file';
import type { RunRequests } from '../../protocol/requests';
import type { RunState } from '../../protocol/run';
import type { Goal, SolveSettings } from '../../protocol/solving';

export interface RunSetup {
  state: RunState;
  /** The parse of an open document, or a file for the worker to read. */
  source: { formula: Formula } | { file: FileSource };
  goal: Goal;
  settings: SolveSettings;
}

export interface RunWorkerRequests extends RunRequests {
  begin(params: RunSetup): void;
  valueInModel(params: { variable: number }): boolean | undefined;
}

export type RunEvent = { state: RunState } | { log: string };
