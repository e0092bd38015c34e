// The shape that kernel.ts, inspector.ts, driver.ts, observer.ts and statistics.ts are about to get.
import type { ClauseList } from '../../dimacs/formula';
import type { OptionValues } from '../options/table';
import type { Budget, Task } from '../task';

// ---- kernel.ts. Literals are DIMACS integers. The kernel trusts its caller: it validates nothing.
export type Status = 'sat' | 'unsat' | 'unknown';
export interface KernelSetup {
  /** Gets binary DRAT, in whole steps. The bytes are valid only during the call. */
  onProof?: (bytes: Uint8Array) => void;
  /** Promises one solve, with all clauses added before it. The proof then ends in the empty clause even under assumptions (read as units), and is quicker to check. */
  singleUse?: boolean;
  /** Past it, calls throw MemoryLimitError and the kernel is dead. */
  memoryMegabytes?: number;
}
export declare class Kernel {
  constructor(options?: Partial<OptionValues>, setup?: KernelSetup);
  readonly inspect: Inspector;
  readonly drive: Driver;
  readonly observe: Observer;
  readonly variableCount: number;
  /** Allowed at any time, between the slices of a search too. */
  setOptions(options: Partial<OptionValues>): void;
  declareVariables(count: number): void;
  /** At any time, on any variable. Keeps as much of the trail as it can. `label` comes back from inspect.clause. */
  addClause(literals: ArrayLike<number>, label?: number): void;
  /** Adds rows `from` up to `to`; row i gets the label i + 1. Returns false if the budget ended first. */
  load(clauses: ClauseList, budget?: Budget, from?: number, to?: number): Task<boolean>;
  /** Keeps a variable from being eliminated. Never needed for correctness; assumptions are frozen by themselves. */
  freeze(variable: number): void;
  /** Sets the saved value of a variable. With `always`, every decision on it takes this sign. */
  preferPhase(literal: number, always?: boolean): void;
  /** begin, then advance until there is an answer or the budget is spent. Yields after each slice. */
  solve(assumptions?: ArrayLike<number>, budget?: Budget): Task<Status>;
  /** Starts a search. Keeps the trail of the assumptions that the last search began with. */
  begin(assumptions?: ArrayLike<number>): void;
  /** One slice of a few milliseconds, or less if an observed event happens or `conflicts` pass. 'unknown' means call again. */
  advance(conflicts?: number): Status;
  /** After 'sat': 1 or -1 at the index of each variable (index 0 is unused). A copy. */
  model(): Int8Array;
  /** After 'unsat': the assumptions that clash, in the order given. Empty if the clauses alone do. */
  failedAssumptions(): number[];
  statistics(): Statistics;
}

// ---- statistics.ts (more counters will follow: one for each technique)
export interface Statistics {
  conflicts: number;
  decisions: number;
  propagations: number;
  restarts: number;
  blockedRestarts: number;
  reductions: number;
  learntClauses: number /* kept now */;
  irredundantClauses: number;
  forgottenClauses: number;
  fastLbd: number;
  slowLbd: number;
  trailSize: number;
  remainingVariables: number;
  level: number;
  stable: number /* 0 or 1 */;
  ticks: number;
  searchSeconds: number;
  simplifySeconds: number;
  localSearchSeconds: number;
}

// ---- inspector.ts
export interface ClauseView {
  /** The first two are the watched ones. */
  literals: number[];
  /** As given to addClause or load; 0 if the solver derived it. */
  label: number;
  /** For a learnt clause, the number of the conflict that it came from; else 0. */
  learntAt: number;
  lbd: number;
}
export declare class Inspector {
  level(): number;
  trail(): Int32Array;
  /** On the trail now: 1, -1 or 0. */
  value(literal: number): number;
  levelOf(variable: number): number;
  /** Undefined for a decision, an assumption or an unassigned variable. With simplification off, units and root-level reasons are kept too. */
  reason(variable: number): ClauseView | undefined;
  /** The falsified clause, between the `conflict` event and the backjump. */
  conflict(): ClauseView | undefined;
  /** Handles are valid until the next advance, addClause or drive call. */
  learntHandles(): Int32Array;
  irredundantHandles(): Int32Array;
  clause(handle: number): ClauseView;
  /** Counts of the kept learnt clauses, by LBD; the last bucket holds all above. */
  lbdHistogram(buckets: number): number[];
  bestLearnt(count: number): ClauseView[];
  /** VSIDS activity in units of the latest bump, kept up in both modes while `trackActivity` is on. */
  activity(variable: number): number;
  trackActivity(isOn: boolean): void;
  /** The most active variables, from rank `from`. */
  ranking(from: number, count: number): { variable: number; activity: number }[];
}

// ---- observer.ts. An observed event ends the slice right after its step; observing never changes the search.
export type SearchEvent =
  | { kind: 'choose' } // about to decide: drive.suggest now takes effect
  | { kind: 'decide'; literal: number; level: number }
  | { kind: 'propagate'; literal: number; level: number }
  | { kind: 'conflict'; level: number }
  | { kind: 'learn'; literals: number[]; lbd: number; backjumpLevel: number } // the trail still shows the conflict
  | { kind: 'backjump'; from: number; to: number } // followed by the 'propagate' of the asserted literal
  | { kind: 'restart' }
  | { kind: 'forget'; count: number };
export declare class Observer {
  kinds(kinds: Iterable<SearchEvent['kind']>): void;
  /** Reports the decide and propagate events of this variable, whatever `kinds` says. */
  variable(variable: number, isOn: boolean): void;
  /** Reports the propagate and conflict events of the clauses with this label, whatever `kinds` says. */
  label(label: number, isOn: boolean): void;
  /** The events since the last call. */
  take(): SearchEvent[];
}

// ---- driver.ts. Each call runs the code of the normal search, and may be mixed with advance.
export declare class Driver {
  /** Opens a level. The literal must be unassigned, with propagation complete and no conflict pending. */
  decide(literal: number): void;
  suggest(literal: number): void;
  /** To the fixpoint. False on a conflict. */
  propagate(): boolean;
  /** Derives the clause from the pending conflict. Undefined if the conflict is at the root, so the formula is unsatisfiable. */
  analyze(): { literals: number[]; lbd: number; backjumpLevel: number } | undefined;
  /** Stores the analysed clause, jumps back and asserts its first literal. */
  learn(): void;
  backjump(level: number): void;
  restart(): void;
  forget(): void;
  bump(variable: number): void;
  decay(): void;
  clearLearnt(): void;
  resetHeuristics(): void;
  /** One round of simplification at the root. False if that refutes the formula. */
  simplify(): boolean;
}
