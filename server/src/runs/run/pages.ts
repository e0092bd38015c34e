import type { EditorQueries, Exportable, Handlers, RunQueries } from '../../protocol/requests';
import { handOver, writeAtomically } from '../../platform/files';
import { required } from '../results/context';
import { exportFindings, type Pieces } from '../results/exports';
import type { Findings } from '../results/findings';
import { ModelTable } from '../results/sat/model-table';
import { constraintPage, markedSpans } from '../results/rows';
import { comparisonAsCsv, searchAsCsv } from '../search/statistics-csv';
import { inquiryOf, monitorOf } from './actions';
import type { Pursuit } from './pursuit';

const MAX_TEXT_LENGTH = 40 * 2 ** 20;
const BATCH_LENGTH = 2 ** 16;

export function queriesOf(pursuit: Pursuit): Handlers<RunQueries & EditorQueries> {
  const findings = (): Findings => inquiryOf(pursuit).findings;
  let modelTable: ModelTable | undefined;
  const table = (): ModelTable => (modelTable ??= new ModelTable(inquiryOf(pursuit).formula));
  return {
    modelPage: (request) => {
      const { models, essentials } = findings();
      return table().page(request, { model: models?.current, essentials, pins: inquiryOf(pursuit).pins });
    },
    bitVectorPage: (request) => table().bitVectorPage(request, findings().requireModels().current),
    modelListPage: (range) => findings().requireModels().listPage(range),
    corePage: (range) => findings().requireUnsat().cores.rows.page(range),
    explanationPage: (request) => findings().explanations.current?.rows(request) ?? { total: 0, rows: [] },
    explanationGraph: () => required(findings().explanations.current, 'explanation').graph(),
    repairPage: (request) =>
      constraintPage(
        findings().context.formula,
        findings().requireUnsat().repairs.constraintsOf(request.index),
        request,
      ),
    violatedPage: (range) => constraintPage(inquiryOf(pursuit).formula, pursuit.violated, range),
    queryPage: (range) => inquiryOf(pursuit).queryPage(range),
    rankingPage: (range) => monitorOf(pursuit).rankingPage(range),
    searchHistory: () => monitorOf(pursuit).history(),
    learntClauses: () => monitorOf(pursuit).learntClauses(),
    comparisonHistory: () => required(pursuit.contest, 'comparison').histories,
    markedSpans: () =>
      markedSpans(
        inquiryOf(pursuit).formula,
        findings().unsat?.cores.current?.constraints ?? pursuit.violated,
      ),
    repairConstraints: ({ index }) => [...findings().requireUnsat().repairs.constraintsOf(index)],
    exportText: async ({ what }) => asText(await piecesOf(pursuit, what)),
    exportFile: async ({ what, path }) => writeAtomically(path, batched(await piecesOf(pursuit, what))),
    exportBytes: async ({ what, name }) => handOver(name, batched(await piecesOf(pursuit, what))),
  };
}

async function piecesOf(pursuit: Pursuit, what: Exportable): Promise<Pieces> {
  const { contest } = pursuit;
  if (what !== 'statistics') return exportFindings(inquiryOf(pursuit).findings, what);
  return contest
    ? comparisonAsCsv(contest.comparison.contestants, contest.histories)
    : searchAsCsv(monitorOf(pursuit).history());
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
