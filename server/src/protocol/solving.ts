/** The requests and notifications that solving adds to LSP. */
import type { FileSource, HandedFile } from './handed-file';
import type { SourceSpan } from './pages';
import type { RunRequests } from './requests';
import type { Kept, Status } from './run';
import type { Configuration, OptionSettings } from './search';

/** `StartParams` to the first `RunState`. It replaces the document's last run. */
export const START_REQUEST = 'dimacs/start';
/** `RunRequestParams` to the result that `RunRequests` gives for the method. */
export const RUN_REQUEST = 'dimacs/run';
/** `{ runId, index }` to the `SpanEdit` list that applies that repair. */
export const REPAIR_EDITS_REQUEST = 'dimacs/repairEdits';
/** From the server, with a `RunState`. */
export const STATE_NOTIFICATION = 'dimacs/state';
/** From the server, with `{ text }`: output of the external solver. */
export const LOG_NOTIFICATION = 'dimacs/log';
/** From the server, with a `LiveVerdict`. */
export const VERDICT_NOTIFICATION = 'dimacs/verdict';

export interface SolveSettings {
  /** The options that the user has set. `preset` may be among them. */
  solver?: OptionSettings;
  timeLimit?: number;
  memoryMegabytes?: number;
  /** One by default. */
  threads?: number | 'auto';
  /** The argument list of an external solver. */
  external?: string[];
  /** Its working folder. */
  externalFolder?: string;
}

export type Goal =
  /** A `model`, with a literal for each variable, is checked and shown in place of a search. */
  | { kind: 'solve'; assumptions?: string; kept?: Kept; model?: number[] }
  /** The assignment is the text, or is in the file. */
  | { kind: 'check'; text?: string; file?: FileSource }
  | { kind: 'compare'; configurations: Configuration[]; timeLimit: number };

export interface StartParams {
  uri: string;
  /** Absent for a file that is not open, which is read from disk. */
  version?: number;
  /** Of a file that is neither open nor on a disk. */
  content?: HandedFile;
  goal: Goal;
  settings: SolveSettings;
  /**
   * Set if a change on disk asks for the run. For a file that may be half-written the request then fails with the
   * cause, and the last run stays. `isSettled` says that the file has been left alone for some seconds.
   */
  onChange?: { isSettled: boolean };
}

export interface RunRequestParams {
  runId: number;
  method: keyof RunRequests;
  params: unknown;
}

export interface LiveVerdict {
  uri: string;
  version: number;
  /** Absent when the file gets no live verdict. */
  status?: Status;
}

export interface SpanEdit {
  span: SourceSpan;
  text: string;
}
