/** What the panel and the editor can ask of a run: actions, which start jobs, and pages of the results. */
import type { EditorQueries, Exportable, Handlers, RunActions, RunQueries } from '../../protocol/requests';
import { handOver, writeAtomically } from '../../platform/files';
import { headingTitles } from '../../reasoning/cores/keep';
import { required } from '../results/context';
import { exportFindings, type Pieces } from '../results/exports';
import type { Findings } from '../results/findings';
import { gridPagesOf } from '../results/sat/model-grids';
import { ModelTable } from '../results/sat/model-table';
import { constraintPage, coreOrigins, markedSpans } from '../results/rows';
import { comparisonAsCsv, searchAsCsv } from '../search/statistics-csv';
import type { SearchMonitor } from '../search/monitor';
import { readAssumptions } from './input';
import type { Run } from './run';
import type { RunWorkerRequests } from './setup';

const MAX_TEXT_LENGTH = 40 * 2 ** 20;
const MAX_TITLES = 10_000;
const BATCH_LENGTH = 2 ** 16;

export function requestsOf(run: Run): Omit<Handlers<RunWorkerRequests>, 'begin'> {
  return {
    ...published(run, actionsOf(run)),
    ...pagesOf(run),
    digest: () => run.changes?.latest(run.findings),
    valueInModel: ({ variable }) => {
      const models = run.findings?.models;
      const value = models?.current[variable];
      return value ? { value: value > 0, share: models?.counts.shareOf(variable) } : {};
    },
  };
}

function actionsOf(run: Run): Handlers<RunActions> {
  const findings = (): Findings => findingsOf(run);
  return {
    stop: () => run.scheduler.stop(),
    pause: ({ isPaused }) => (isPaused ? pause(run) : run.scheduler.resume()),
    pin: ({ variable, value, replaces = [] }) => {
      const [pinned] = readAssumptions(`${value === false ? -variable : variable}`, run.formula);
      const others = run.pins.filter((literal) => ![variable, ...replaces].includes(Math.abs(literal)));
      run.repin(value === undefined ? others : [...others, pinned]);
    },
    assume: ({ text }) => run.repin(readAssumptions(text, run.formula)),
    selectQuery: ({ index }) => run.selectQuery(index),
    nextModel: () => findings().requireListing().next(),
    listModels: ({ limit }) => findings().requireListing().list(limit),
    showModel: ({ number }) => findings().requireModels().show(number),
    countModels: ({ check }) => findings().requireModels().counts.count(check),
    randomModel: () => findings().requireListing().draw(),
    findBackbone: () => {
      findings().requireModels();
      findings().essentials.findBackbone();
    },
    findImplicant: () => findings().essentials.findImplicant(findings().requireModels().current),
    findCore: ({ unit }) => findings().requireUnsat().cores.find(unit),
    anotherCore: () => findings().requireUnsat().cores.another(),
    explain: ({ forced }) => findings().explain(forced),
    findSteps: () => findings().explanations.findSteps(),
    findRepairs: ({ unit }) => findings().requireUnsat().repairs.find(unit),
    keep: (kept) => run.keep(kept),
    explainCost: (request) => findings().requireOptimum().explain(request),
    setOption: ({ name, value }) => monitorOf(run).setOption(name, value),
    restartNow: () => monitorOf(run).restartNow(),
    forgetNow: () => monitorOf(run).forgetNow(),
  };
}

/** The state that an action leads to is out before its response, so whoever awaits the one has the other. */
function published(run: Run, actions: Handlers<RunActions>): Handlers<RunActions> {
  const entries = Object.entries(actions).map(([name, act]) => [
    name,
    async (params: never): Promise<void> => {
      run.tell(undefined);
      await act(params);
      run.publish();
    },
  ]);
  return Object.fromEntries(entries);
}

function pause({ scheduler, state, contest }: Run): void {
  if (contest) throw new Error("A comparison can't be paused, since its times would mean nothing.");
  if (state.externalSolver && scheduler.has('answer')) throw new Error("An external solver can't be paused.");
  scheduler.pause();
}

function findingsOf(run: Run): Findings {
  return required(run.findings, 'result yet');
}

function monitorOf(run: Run): SearchMonitor {
  return required(run.monitor, 'search of the built-in solver to show');
}

function pagesOf(run: Run): Handlers<RunQueries & EditorQueries> {
  const findings = (): Findings => findingsOf(run);
  let modelTable: ModelTable | undefined;
  const table = (): ModelTable => (modelTable ??= new ModelTable(run.formula));
  return {
    modelPage: (request) => {
      const { models, essentials } = findings();
      return table().page(request, {
        model: models?.current,
        counts: models?.counts,
        essentials,
        pins: run.pins,
      });
    },
    ...gridPagesOf(() => ({ formula: run.formula, model: run.findings?.models?.current, pins: run.pins })),
    bitVectorPage: (request) => table().bitVectorPage(request, findings().requireModels().current),
    modelListPage: (range) => findings().requireModels().listPage(range),
    corePage: (request) => findings().requireUnsat().cores.rows(request.byClause).page(request),
    reasonPage: (request) => findings().explanations.rows?.page(request) ?? { total: 0, rows: [] },
    reasonPicture: () => findings().explanations.picture(),
    explanationPage: (request) => findings().explanations.steps?.rows(request) ?? { total: 0, rows: [] },
    explanationGraph: () => required(findings().explanations.steps, 'explanation').graph(),
    repairPage: (request) => findings().requireUnsat().repairs.page(request),
    changeGroups: () => findings().requireUnsat().repairs.changeGroups(),
    boundsHistory: () => findings().optimum?.history() ?? [],
    givenUpPage: (range) => findings().requireOptimum().givenUpPage(range),
    accountPage: (range) => findings().requireOptimum().accountPage(range),
    violatedPage: (range) => constraintPage(run.formula, run.violated, range),
    queryPage: (range) => run.queries?.page(range) ?? { total: 0, rows: [] },
    rankingPage: (range) => monitorOf(run).rankingPage(range),
    searchHistory: () => monitorOf(run).history(),
    learntClauses: () => monitorOf(run).learntClauses(),
    comparisonHistory: () => required(run.contest, 'comparison').histories,
    markedSpans: () =>
      markedSpans(
        run.formula,
        findings().unsat?.cores.current?.constraints ?? findings().optimum?.best?.givenUp ?? run.violated,
      ),
    headingTitles: () => headingTitles(run.formula).slice(0, MAX_TITLES),
    coreOrigins: () => coreOrigins(run.formula, findings().unsat?.cores.current?.constraints ?? []),
    repairEdit: (choice) => findings().requireUnsat().repairs.editOf(choice),
    exportText: async ({ what }) => asText(await piecesOf(run, what)),
    exportFile: async ({ what, path }) => writeAtomically(path, batched(await piecesOf(run, what))),
    exportBytes: async ({ what, name }) => handOver(name, batched(await piecesOf(run, what))),
  };
}

async function piecesOf(run: Run, what: Exportable): Promise<Pieces> {
  const { contest } = run;
  if (what !== 'statistics') return exportFindings(findingsOf(run), what);
  return contest
    ? comparisonAsCsv(contest.comparison.contestants, contest.histories)
    : searchAsCsv(monitorOf(run).history());
}

function asText(pieces: Pieces): string {
  const decoder = new TextDecoder();
  let text = '';
  for (const piece of pieces) {
    text += typeof piece === 'string' ? piece : decoder.decode(piece, { stream: true });
    if (text.length > MAX_TEXT_LENGTH)
      throw new Error('This is too large for the editor. Save it to a file instead.');
  }
  return text;
}

/** A write for each of a million rows would take seconds. */
function* batched(pieces: Pieces): Pieces {
  let batch = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') batch += piece;
    if (typeof piece === 'string' && batch.length < BATCH_LENGTH) continue;
    if (batch) yield batch;
    if (typeof piece !== 'string') yield piece;
    batch = '';
  }
  yield batch;
}
