/** What can be asked of a run. The panel's requests pass through the extension and the server unchanged. */
import type { GridChoice, GridEntry, GridFamilies, GridPicture, GridWindow, GridWindowRequest } from './grid';
import type { AccountRow, BoundsSample, GivenUpRow } from './optimum';
import type { CoreOrigin } from './origin';
import type {
  Balance,
  BitVectorRow,
  ConstraintRow,
  CoreRow,
  ExplanationGraph,
  ExplanationRow,
  ListedModel,
  ModelFilter,
  ModelRow,
  Page,
  PageRange,
  QueryRow,
  SourceSpan,
} from './pages';
import type { ChangeGroup, Edit, RepairChoice } from './repairs';
import type { CoreUnit, Kept } from './run';
import type { ActiveVariable, LearntClauses, OptionValue, Sample, SearchHistory } from './search';

export type Nothing = Record<string, never>;

export type Exportable =
  | 'model-dimacs'
  | 'model-json'
  | 'model-csv'
  | 'model-list'
  | 'core'
  | 'explanation'
  | 'steps'
  | 'certificate'
  | 'statistics'
  | 'proof-drat'
  | 'proof-drat-binary'
  | 'proof-lrat'
  | 'proof-lrat-binary';

/** These return at once. What they start shows in the run's state. */
export interface RunActions {
  stop(params: Nothing): void;
  pause(params: { isPaused: boolean }): void;
  /** Without a value, the pin is taken off. So are those of the variables that it `replaces`. */
  pin(params: { variable: number; value?: boolean; replaces?: number[] }): void;
  /** Replaces all assumptions with those typed, by name or number. Rejects with the cause if it can't read them. */
  assume(params: { text: string }): void;
  selectQuery(params: { index: number }): void;
  nextModel(params: Nothing): void;
  listModels(params: { limit: number }): void;
  /** Makes an entry of the list the current model. */
  showModel(params: { number: number }): void;
  /** From then on, the count and the shares follow the pins. */
  countModels(params: { check?: boolean }): void;
  randomModel(params: Nothing): void;
  findBackbone(params: Nothing): void;
  findImplicant(params: Nothing): void;
  /** Also goes on shrinking after a stop. */
  findCore(params: { unit: CoreUnit }): void;
  anotherCore(params: Nothing): void;
  /** Finds why the literal `forced` holds in every model or else, as is done unasked, why there is no model. */
  explain(params: { forced?: number }): void;
  /** The clause-by-clause steps of the same question. Cheap ones are found unasked. */
  findSteps(params: Nothing): void;
  findRepairs(params: { unit?: CoreUnit }): void;
  /** Replaces what is kept fixed, and finds the core again. */
  keep(params: Kept): void;
  /** Why the cost can't be less or, with the number of a given-up soft clause, what it would cost to keep. */
  explainCost(params: { wish?: number; ifUnasked?: boolean }): void;
  setOption(params: { name: string; value: OptionValue }): void;
  restartNow(params: Nothing): void;
  forgetNow(params: Nothing): void;
}

export interface RunQueries {
  modelPage(params: PageRange & ModelFilter): Page<ModelRow>;
  gridFamilies(params: { isAskedFor: boolean }): GridFamilies;
  gridWindow(params: GridWindowRequest): GridWindow;
  gridEntries(params: GridChoice & { row: number; column: number }): GridEntry[];
  gridPicture(params: GridChoice): GridPicture;
  bitVectorPage(params: PageRange & { text?: string }): Page<BitVectorRow>;
  modelListPage(params: PageRange): Page<ListedModel>;
  corePage(params: PageRange & { byClause?: boolean }): Page<CoreRow>;
  reasonPage(params: PageRange & { parent?: number }): Page<ExplanationRow>;
  reasonPicture(params: Nothing): Balance | undefined;
  explanationPage(params: PageRange & { parent?: number }): Page<ExplanationRow>;
  explanationGraph(params: Nothing): ExplanationGraph;
  repairPage(params: PageRange & { index: number }): Page<CoreRow>;
  changeGroups(params: Nothing): ChangeGroup[];
  boundsHistory(params: Nothing): BoundsSample[];
  givenUpPage(params: PageRange): Page<GivenUpRow>;
  accountPage(params: PageRange): Page<AccountRow>;
  violatedPage(params: PageRange): Page<ConstraintRow>;
  queryPage(params: PageRange): Page<QueryRow>;
  rankingPage(params: PageRange): Page<ActiveVariable>;
  searchHistory(params: Nothing): SearchHistory;
  learntClauses(params: Nothing): LearntClauses;
  /** One list for each contestant. */
  comparisonHistory(params: Nothing): Sample[][];
}

/** What the extension and the server ask on their own behalf. */
export interface EditorQueries {
  /** Where the violated lines, the core or the given-up soft clauses stand, in order. */
  markedSpans(params: Nothing): SourceSpan[];
  headingTitles(params: Nothing): string[];
  coreOrigins(params: Nothing): CoreOrigin[];
  repairEdit(params: RepairChoice): Edit;
  exportText(params: { what: Exportable }): string;
  exportFile(params: { what: Exportable; path: string }): void;
  /** The pieces of a `HandedFile` of that name, for the editor to write. */
  exportBytes(params: { what: Exportable; name: string }): string[];
}

export interface RunRequests extends RunActions, RunQueries, EditorQueries {}

export type ParamsOf<Method> = Method extends (params: infer Params) => unknown ? Params : never;
export type ResultOf<Method> = Method extends (params: never) => infer Result ? Result : never;

/** Sends a request from the table `Requests`. It rejects with a message that is fit to show. */
export type Ask<Requests> = <Name extends keyof Requests & string>(
  method: Name,
  params: ParamsOf<Requests[Name]>,
) => Promise<ResultOf<Requests[Name]>>;

export type Handlers<Requests> = {
  [Name in keyof Requests]: (
    params: ParamsOf<Requests[Name]>,
  ) => ResultOf<Requests[Name]> | Promise<ResultOf<Requests[Name]>>;
};
