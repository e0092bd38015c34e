/** One solve by Clausal's own solver, with its proof written or checked as the flags ask. */
import { withCommas } from '../../dimacs/text';
import type { AtomicFile } from '../../platform/node/files/write-atomically';
import { modelLiterals } from '../../reasoning/export/model';
import { checkRefutation, solveFormula, type Refutation } from '../../reasoning/solving/solve-formula';
import type { Kernel } from '../../solver/kernel/kernel';
import { dratAsText } from '../../solver/proof/writing/drat';
import { lratChunks } from '../../solver/proof/writing/lrat';
import { runWithProgress } from '../terminal/progress';
import { withOutputFile } from '../output-file';
import type { Asked } from '../solving';
import type { Invocation } from '../usage/subcommand';
import { describeSearch, VERIFIED, type Answer } from './answer';

interface ProofOutput {
  file: AtomicFile;
  isLrat: boolean;
  isBinary: boolean;
}

export function answerHere(asked: Asked, invocation: Invocation): Promise<Answer> {
  return withOutputFile(invocation, 'proof', async (file) => {
    const isLrat = /\.lrat$/i.test(invocation.text('proof') ?? '');
    const proof = file && { file, isLrat, isBinary: invocation.has('binary') };
    const answer = await search(asked, proof, invocation.has('check'));
    if (file && answer.status !== 'unsat') return { ...answer, remark: 'There is no proof to write.' };
    if (!answer.shortfall) file?.commit();
    return answer;
  });
}

async function search(asked: Asked, proof: ProofOutput | undefined, isToCheck: boolean): Promise<Answer> {
  let kernel: Kernel | undefined;
  const streamed = proof?.isLrat ? undefined : proof;
  const task = solveFormula(asked.formula, {
    ...asked.question,
    keepProof: isToCheck || proof?.isLrat,
    onProof: streamed && ((bytes) => streamed.file.write(streamed.isBinary ? bytes : dratAsText(bytes))),
    onKernel: (created) => (kernel = created),
  });
  const solution = await runWithProgress(task, () => describeKernel(kernel));
  // The check needs the memory more than the finished search does.
  kernel = undefined;
  const { status, statistics } = solution;
  if (solution.status === 'sat')
    return { status, checked: true, model: modelLiterals(solution.model), statistics };
  if (solution.status === 'unknown' || !solution.refutation) return { status, checked: false, statistics };
  return {
    status,
    ...(await check(asked, solution.refutation, proof?.isLrat ? proof : undefined)),
    statistics,
  };
}

export function describeKernel(kernel: Kernel | undefined): string {
  const statistics = kernel?.statistics();
  if (!statistics?.decisions) return 'loading and simplifying';
  return `${describeSearch(statistics)}, ${withCommas(statistics.remainingVariables)} variables left`;
}

async function check(
  { question }: Asked,
  refutation: Refutation,
  lrat: ProofOutput | undefined,
): Promise<Omit<Answer, 'status'>> {
  let done = 0;
  const task = checkRefutation(refutation, {
    budget: question.budget,
    memoryMegabytes: question.memoryMegabytes,
    keepDerivation: lrat !== undefined,
    onProgress: (fraction) => (done = fraction),
  });
  const result = await runWithProgress(
    task,
    () => `unsatisfiable; checking the proof, ${Math.floor(100 * done)}%`,
  );
  if (result.status === 'unchecked') {
    const shortfall =
      lrat && `No LRAT was written. ${result.message} DRAT is streamed to disk and needs no check.`;
    return { checked: false, remark: `Not checked. ${result.message}`, shortfall };
  }
  if (lrat && result.derivation)
    for (const chunk of lratChunks(result.derivation, lrat.isBinary)) lrat.file.write(chunk);
  return { checked: true, remark: VERIFIED };
}
