/** The contract between a run's host and its worker. */
import type { VariableInModel } from '../../protocol/pages';
import type { Formula } from '../../dimacs/formula';
import type { FileSource } from '../../protocol/handed-file';
import type { Nothing, RunRequests } from '../../protocol/requests';
import type { RunState } from '../../protocol/run';
import type { Goal, SolveSettings } from '../../protocol/solving';
import type { Digest } from '../results/changes';

export interface RunSetup {
  state: RunState;
  /** The parse of an open document, or a file for the worker to read. */
  source: { formula: Formula } | { file: FileSource };
  goal: Goal;
  settings: SolveSettings;
  /** Set if a change on disk started the run. It then refuses a file that may be half-written. */
  onChange?: { isSettled: boolean; previous?: Digest };
}

export interface RunWorkerRequests extends RunRequests {
  begin(params: RunSetup): void;
  /** Of the answer on show or, if there is none yet, of the one before it. */
  digest(params: Nothing): Digest | undefined;
  valueInModel(params: { variable: number }): VariableInModel;
}

export type RunEvent = { state: RunState } | { log: string };
