/** The messages between the extension and the panel's webview. */
import type { RepairChoice } from './repairs';
import type { Origin } from './origin';
import type { Exportable, Nothing, RunActions, RunQueries } from './requests';
import type { RunState } from './run';

export const PANEL_VIEW_TYPE = 'dimacs.result';

export type PanelView = 'model' | 'core' | 'explanation' | 'repairs' | 'search';

/** What the extension does for the panel. It asks for file names, and reports its own errors. */
export interface HostRequests {
  solveAgain(params: Nothing): void;
  /** Runs the DIMACS command of this name on the run's file. */
  command(params: {
    name:
      | 'solveWithAssumptions'
      | 'checkAssignment'
      | 'compare'
      | 'debug'
      | 'nextCoreLine'
      | 'previousCoreLine'
      | 'toggleDimming'
      | 'keepFixed'
      | 'openCore'
      | 'saveModel'
      | 'saveProof'
      | 'openSettings';
  }): void;
  reveal(params: { line: number }): void;
  /** Whether the path of an origin names a file of the workspace, and so may be a link. */
  isInWorkspace(params: { file: string }): boolean;
  revealOrigin(params: Origin): void;
  /** Marks the lines of the selected step and scrolls to them, leaving the focus in the panel. */
  highlight(params: { lines: number[] }): void;
  copy(params: { what: Exportable }): void;
  save(params: { what: Exportable }): void;
  /** Comments the repair's lines out and solves again. */
  applyRepair(params: RepairChoice): void;
  /** Numbers the helper variables that collide apart, and solves again. */
  renumberHelpers(params: Nothing): void;
  /** Writes a contestant's options to the settings. */
  keepConfiguration(params: { index: number }): void;
}

export interface PanelRequests extends RunActions, RunQueries, HostRequests {}

export type FromPanel =
  /** Sent each time the page loads. The answer is a `state`. */
  | { type: 'ready' }
  /** The latest `state` is on screen, so the page has time for another. */
  | { type: 'drawn' }
  | { type: 'request'; id: number; method: keyof PanelRequests; params: unknown };

export type ToPanel =
  /** Without a run there is nothing to show, as after a reload; `solveAgain` then solves the file at `uri`. */
  | { type: 'state'; run?: RunState; uri?: string; isDimming: boolean }
  | { type: 'show'; view: PanelView }
  | { type: 'response'; id: number; result?: unknown; error?: string };

/** What the webview keeps through `setState`, beside anything of its own, for the extension to read after a reload. */
export interface SavedPanelState {
  uri?: string;
}
