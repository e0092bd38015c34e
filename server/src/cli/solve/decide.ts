/** Gets the verdict for `solve`, with its proof written or checked as the flags ask. */
import { counted, withCommas } from '../../dimacs/text';
import type { AtomicFile } from '../../platform/node/files/write-atomically';
import { modelLiterals } from '../../reasoning/export/model';
import type { Reasoner } from '../../reasoning/reasoner';
import type { Verdict } from '../../reasoning/solving/verdict';
import type { Kernel } from '../../solver/kernel/kernel';
import { dratAsText } from '../../solver/proof/writing/drat';
import { lratChunks } from '../../solver/proof/writing/lrat';
import type { Task } from '../../solver/task';
import { withOutputFile } from '../output-file';
import { printComment, verdictOf } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { Refused, type Invocation } from '../usage/subcommand';
import type { Answer, QueryAnswer } from './answer';

export async function decide(reasoner: Reasoner, invocation: Invocation): Promise<Answer> {
  if (reasoner.whole.clauseWeights) return (await import('./optimise')).optimise(reasoner, invocation);
  if (reasoner.formula.queries.length > 0) return decideQueries(reasoner, invocation);
  return withOutputFile(invocation, 'proof', async (file) => {
    const answer = await decideFormula(reasoner, invocation, file);
    if (file && answer.status !== 'unsat') return { ...answer, remark: 'There is no proof to write.' };
    if (!answer.shortfall) file?.commit();
    return answer;
  });
}

async function decideFormula(reasoner: Reasoner, invocation: Invocation, file?: AtomicFile): Promise<Answer> {
  const isBinary = invocation.has('binary');
  // DRAT is streamed to its file during the search. LRAT is written by the checker.
  const lrat = /\.lrat$/i.test(invocation.text('proof') ?? '') ? file : undefined;
  const onProof = file && ((bytes: Uint8Array): void => file.write(isBinary ? bytes : dratAsText(bytes)));
  const keepProof = isToCheck(invocation);
  await searchWithProgress<unknown>(invocation, (onKernel) =>
    lrat ? reasoner.proof({ onKernel }) : reasoner.verdict({ keepProof, onProof, onKernel }),
  );
  const answer = answerOf(reasoner);
  if (answer.status !== 'unsat' || !(keepProof || lrat)) return answer;
  let done = 0;
  const check = await runWithProgress(
    reasoner.check({ keepDerivation: lrat !== undefined, onProgress: (fraction) => (done = fraction) }),
    () => `unsatisfiable; checking the proof, ${Math.floor(100 * done)}%`,
  );
  if (!check.isChecked) {
    const shortfall =
      lrat && `No LRAT was written. ${check.message} DRAT is streamed to disk and needs no check.`;
    return { ...answer, remark: `Not checked. ${check.message}`, shortfall };
  }
  const derivation = reasoner.refutation?.check?.derivation;
  if (lrat && derivation) for (const chunk of lratChunks(derivation, isBinary)) lrat.write(chunk);
  return { ...answer, checked: true, remark: 'The proof is checked: verified.' };
}

/** One answer for each `a` line of an incremental file, and the model of the first that has one. */
async function decideQueries(whole: Reasoner, invocation: Invocation): Promise<Answer> {
  if (invocation.has('proof'))
    throw new Refused('A proof refutes one formula, but this file has queries. --check checks each of them.');
  const queries: QueryAnswer[] = [];
  const checksEach = isToCheck(invocation);
  let areAllChecked = true;
  const onAnswer = (index: number, verdict: Verdict, isChecked: boolean): void => {
    const line = whole.formula.queries[index].line + 1;
    areAllChecked &&= isChecked;
    if (invocation.has('json')) queries.push(queryAnswerOf(line, verdict));
    else printComment(`query ${index + 1}, line ${line}: ${verdictOf(verdict.status)}`);
  };
  const deciding = await searchWithProgress(invocation, (onKernel) =>
    whole.decidingQuery({ answersAll: true, checksEach, onKernel, onAnswer }),
  );
  const answer = { ...answerOf(deciding), queries };
  // Where each query has a search of its own, no one set of counters tells of the file.
  if (checksEach) answer.statistics = undefined;
  if (answer.status !== 'unsat' || !checksEach) return answer;
  const remark = areAllChecked
    ? 'The proof of each query is checked: verified.'
    : 'Not checked for every query.';
  return { ...answer, checked: areAllChecked, remark };
}

function isToCheck(invocation: Invocation): boolean {
  return invocation.has('check') || invocation.has('external');
}

function answerOf({ known, isChecked, statistics, structureSeconds, threads }: Reasoner): Answer {
  const model = known.status === 'sat' ? modelLiterals(known.model) : undefined;
  return { status: known.status, checked: isChecked, model, statistics, structureSeconds, threads };
}

function queryAnswerOf(line: number, verdict: Verdict): QueryAnswer {
  const { status } = verdict;
  if (status === 'sat') return { line, status, model: modelLiterals(verdict.model) };
  const grounds = status === 'unsat' ? verdict.grounds : undefined;
  return {
    line,
    status,
    failedAssumptions: grounds?.kind === 'search' ? grounds.failedAssumptions : undefined,
  };
}

/** The kernel is let go on return, since the check that follows needs its memory. */
function searchWithProgress<Result>(
  invocation: Invocation,
  search: (onKernel: (kernel: Kernel) => void) => Task<Result>,
): Promise<Result> {
  let kernel: Kernel | undefined;
  return runWithProgress(
    search((created) => (kernel = created)),
    () => (invocation.has('external') ? 'running the external solver' : describeKernel(kernel)),
  ).finally(() => (kernel = undefined));
}

function describeKernel(kernel: Kernel | undefined): string {
  const statistics = kernel?.statistics();
  if (!statistics?.decisions) return 'loading and simplifying';
  const { conflicts, decisions, restarts, remainingVariables } = statistics;
  return `${counted(conflicts, 'conflict')}, ${counted(decisions, 'decision')}, ${counted(restarts, 'restart')}, ${withCommas(remainingVariables)} variables left`;
}
