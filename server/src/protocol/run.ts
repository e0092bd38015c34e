/**
 * What is known about one run: one Solve of one version of one document, and the work that follows from it.
 * The state is small and is sent whole at each change. Whatever can be long is asked for in pages.
 * Lines are zero-based throughout, as in LSP.
 */
import type { Comparison, SearchState } from './search';

export type Status = 'sat' | 'unsat' | 'unknown';

export const VERDICT_WORDS: Record<Status, string> = {
  sat: 'Satisfiable',
  unsat: 'Unsatisfiable',
  unknown: 'Undecided',
};

/** The number of files whose latest run is remembered. */
export const KEPT_RUNS = 16;

/** `partial` is the best result that a stop or a limit left. */
export type Completion = 'running' | 'complete' | 'partial';

export interface NamedLiteral {
  literal: number;
  /** The name of its variable, without a sign. */
  name?: string;
}

export interface RunState {
  id: number;
  uri: string;
  fileName: string;
  /** The version of the document; absent when the file was read from disk. */
  version?: number;
  /** Set once the text is no longer the one that was solved. */
  outOfDate?: 'edited' | 'closed' | 'deleted';
  /** Why a change on disk has not been solved. The extension sets it. */
  held?: string;
  /** In a run that a change on disk started: how its first answer differs from the last run's, in sentences. */
  changes?: string[];
  kept?: Kept;
  /** What is being done now, such as "Shrinking the core". Absent when the run is at rest. */
  activity?: string;
  isPaused: boolean;
  /** Time spent on the current answer, up to its verdict. */
  seconds: number;
  /** Takes the place of an answer. */
  failure?: Failure;
  /** Why a later piece of work gave nothing, while the answer stands. */
  notice?: string;
  formula?: FormulaSummary;
  /** The program that searched, if it was not the built-in solver. */
  externalSolver?: string;
  assumptions: NamedLiteral[];
  /** The assumptions as a user would type them, so that they outlast an edit that renumbers variables. */
  assumptionText?: string;
  /** Set when the assumptions are an assignment that the user gave to Check Assignment. */
  assignment?: AssignmentCheck;
  queries?: QuerySummary;
  answer?: Answer;
  model?: ModelSummary;
  modelCount?: ModelCount;
  /** Set when the rows of `modelPage` have shares. */
  shares?: Revised;
  modelList?: Listing;
  backbone?: Listing;
  implicant?: Listing;
  core?: CoreSummary;
  reason?: ReasonSummary;
  /** The likely mistakes of the encoder, which cost the formula all of its models or some. */
  suspects?: { effect: 'no-model' | 'fewer-models'; sentences: string[] }[];
  /** The clause-by-clause steps. */
  explanation?: ExplanationSummary;
  repairs?: RepairList;
  /** For MaxSAT, from the first model on. */
  optimum?: OptimumSummary;
  account?: AccountSummary;
  search?: SearchState;
  /** Set in a run that compares configurations. Such a run has no model and no core. */
  comparison?: Comparison;
}

/** What cores and repairs take as given. */
export interface Kept {
  /** Of headings, without their origins. */
  titles: string[];
  lines: [first: number, last: number][];
}

export interface Failure {
  /** `refused`: the file's fault. `lost`: the worker or the server ended. `internal`: a check failed, or a bug. */
  kind: 'refused' | 'limit' | 'external' | 'lost' | 'internal';
  message: string;
  line?: number;
}

export interface FormulaSummary {
  variableCount: number;
  constraintCount: number;
  hasNames: boolean;
  hasHeadings: boolean;
  hasGroups: boolean;
  bitVectorCount: number;
  projectionSize?: number;
}

export interface Answer {
  status: Status;
  /** Which check has passed. */
  check: 'model' | 'proof' | 'optimum' | 'pending' | 'none';
  /** Why the status is unknown, or why nothing was checked. */
  reason?: string;
  canSaveProof: boolean;
  /** The verdict came from a reason's certificate, so a clausal proof has still to be searched for. */
  isByCertificate?: boolean;
}

/** A page that was fetched under another `revision` is stale. Revisions never repeat within a run. */
export interface Revised {
  revision: number;
}

export interface Listing extends Revised {
  completion: Completion;
  size: number;
}

export interface ModelSummary extends Revised {
  /** 1 for the first model, 2 after Next Model, and so on. */
  number: number;
  /** Next Model found no other. */
  isLast: boolean;
  /** It was drawn at random. Next Model then goes back to the one that `number` names. */
  isRandom?: boolean;
}

export interface ModelCount {
  completion: Completion;
  /** In decimal, since it can pass 2^53. A lower bound until it is complete. */
  count: string;
  /** The upper bound of a partial count. */
  atMost?: string;
  /** While it runs, the share of the search space that is done. */
  done?: number;
  /** The count is the sum of the models' weights. */
  isWeighted?: boolean;
  isChecked?: boolean;
  remark?: string;
}

export type CoreUnit = 'constraint' | 'group' | 'heading';

/** The core is minimal exactly when it is complete. Its size counts units. */
export interface CoreSummary extends Listing {
  unit: CoreUnit;
  constraintCount: number;
  /** How many it lists, with the clauses of each encoded constraint taken as one. */
  listedCount: number;
  /** The rows of `corePage`: constraints and the headings above them. */
  rowCount: number;
  /** The assumptions that take part in the clash. */
  assumptions: NamedLiteral[];
  /** 1 for the first core, 2 after Another Core, and so on. */
  number: number;
  isLast: boolean;
}

/** The short form of an explanation. Its size counts the outermost sentences. */
export interface ReasonSummary extends Listing {
  /** Set when it answers "Why is this forced?". */
  forced?: NamedLiteral;
  isChecked: boolean;
  /** No short reason was found, so it only says what the contradiction rests on. */
  isSummary: boolean;
  /** It counts or adds parities, for which the steps may need an exponential search. */
  isCounting: boolean;
}

/** Its size counts the steps outside any case. */
export interface ExplanationSummary extends Listing {
  /** Set when it answers "Why is this forced?". */
  forced?: NamedLiteral;
  stepCount: number;
  hasGraph: boolean;
  /** What carries the conflict, heaviest first. Present for a long explanation. */
  overview?: {
    headings: { text: string; line: number; count: number }[];
    variables: { variable: number; name?: string; count: number }[];
  };
}

export interface RepairList extends Revised {
  completion: Completion;
  unit: CoreUnit;
  /** `size` counts constraints; `repairPage` lists them. `isSmallest` is set when no repair is smaller. */
  items: { size: number; unitCount: number; isSmallest: boolean }[];
  /** Bounds to move and whole constraints to drop; `changeGroups` lists them. */
  changeCount: number;
}

/** Its revision changes when a bound moves: the time to ask for `boundsHistory` again. */
export interface OptimumSummary extends Revised {
  /** It is complete when the bounds have met. */
  completion: Completion;
  cost: string;
  lowerBound: string;
  /** Present once the search has ended. Its size counts soft clauses. */
  givenUp?: Revised & { size: number };
  /** The optimum without the pins, where that is known. */
  unpinnedCost?: string;
}

/** Why the cost can't be less, or what it would cost to keep one soft clause. Its size counts rows. */
export interface AccountSummary extends Listing {
  /** For one soft clause: to pin any of these is to keep it. A long clause gives only its first few. */
  literals?: NamedLiteral[];
}

export interface QuerySummary extends Revised {
  total: number;
  satisfiable: number;
  unsatisfiable: number;
  /** The index of the query that the answer, the model and the core belong to. */
  selected?: number;
}

/**
 * With no violated line, the run goes on under the assignment: a model completes it, or a core says why not.
 * `assumptions` then stays empty, since an assignment can be long.
 */
export interface AssignmentCheck extends Revised {
  assignedCount: number;
  isTotal: boolean;
  violatedCount: number;
}
