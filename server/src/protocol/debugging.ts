/** What the debug adapter asks of the server. Lines are zero-based, as in LSP. */
import type { ConflictGraph } from './debug-graph';
import type { Page, PageRange, SourceSpan } from './pages';
import type { Nothing } from './requests';
import type { OptionSettings } from './search';

/** `DebugStartParams` to the id of a session that stands before its first step. */
export const DEBUG_START_REQUEST = 'dimacs/debugStart';
/** `DebugRequestParams` to the result that `DebugRequests` gives for the method. */
export const DEBUG_REQUEST = 'dimacs/debug';
/** `{ sessionId }`. Ends the session's worker wherever it is. */
export const DEBUG_END_REQUEST = 'dimacs/debugEnd';

export interface SearchSettings {
  /** On top of the textbook preset, unless they name another. */
  options?: OptionSettings;
  /** Literals by name or number, as users type them. */
  assumptions?: string;
  decisions?: string;
  memoryMegabytes?: number;
}

export interface DebugStartParams extends SearchSettings {
  uri: string;
  version: number;
}

export interface DebugRequestParams {
  sessionId: number;
  method: keyof DebugRequests;
  params: unknown;
}

export type Move = 'into' | 'over' | 'out' | 'continue' | 'back' | 'reverse';

export interface Stop {
  kind: 'stop';
  reason: 'entry' | 'step' | 'breakpoint' | 'pause';
  /** The ids of the breakpoints that were hit. */
  breakpoints: number[];
  /** Where the search stands, in a sentence. */
  description: string;
  /** What happened on the way, a sentence a line. */
  story: string[];
}

export interface End {
  kind: 'end';
  status: 'sat' | 'unsat';
  /** A signed literal for each of the file's variables. It has been checked against the file. */
  model?: number[];
  story: string[];
}

export type BreakpointGroup = 'lines' | 'functions' | 'data' | 'events';
export type BreakEvent = 'conflict' | 'learn' | 'restart';

export type BreakTarget =
  | { kind: 'constraints'; first: number; end: number }
  /** By name or number. With a minus sign, only when it becomes false. */
  | { kind: 'variable'; text: string }
  | { kind: 'event'; event: BreakEvent };

export interface BreakpointRequest<Target = BreakTarget> {
  target: Target;
  hitCondition?: string;
}

export interface BreakpointStatus {
  id?: number;
  verified: boolean;
  message?: string;
  /** Where a line breakpoint has moved to. */
  line?: number;
}

/** A clause that is not in the file, as a small DIMACS text with the clause on its last line. */
export interface ClauseDocument {
  name: string;
  text: string;
  line: number;
}

export interface Frame {
  name: string;
  /** Only the start: given an end, VS Code would select the clause and hide its marks. */
  place: { line: number; column: number } | { document: ClauseDocument };
}

export type ListName = 'assignment' | 'learnt' | 'activities' | 'statistics';

export interface ListRow {
  name: string;
  value: string;
  /** Set in a row that stands for one of the file's variables. */
  variable?: number;
}

export interface LiteralMark {
  span: SourceSpan;
  literal: number;
  /** 1, -1 or 0. */
  value: number;
  isWatched: boolean;
}

export interface ConsoleAnswer {
  text: string;
  /** Set when the command has changed the search. */
  outcome?: Stop | End;
}

/** What the worker answers by itself. */
export interface SessionRequests {
  /** Resolves when the search stops again. */
  move(params: { move: Move }): Stop | End;
  pause(params: Nothing): void;
  /** Replaces the breakpoints of the group. */
  setBreakpoints(params: { group: BreakpointGroup; requests: BreakpointRequest[] }): BreakpointStatus[];
  /** The newest first. */
  frames(params: PageRange): Page<Frame>;
  /** The literals of a frame's clause. */
  frameClause(params: PageRange & { frame: number }): Page<ListRow>;
  list(params: PageRange & { name: ListName }): Page<ListRow>;
  /** The value, level and reason of a literal. */
  describe(params: { text: string }): string;
  console(params: { text: string }): ConsoleAnswer;
  /** Null unless a conflict is pending. */
  conflictGraph(params: Nothing): ConflictGraph | null;
}

/** With what needs the document's text. */
export interface DebugRequests extends SessionRequests {
  setLineBreakpoints(params: { requests: BreakpointRequest<number>[] }): BreakpointStatus[];
  marks(params: { fromLine: number; toLine: number }): LiteralMark[];
}
