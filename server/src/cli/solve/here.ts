/** One solve by Clausal's own solver, with its proof written or checked as the flags ask. */
import { statSync } from 'node:fs';
import { withCommas } from '../../dimacs/text';
import { AtomicFile } from '../../jobs/files/write-atomically';
import { modelLiterals } from '../../reasoning/export/model';
import { checkRefutation, solveFormula, type Refutation } from '../../reasoning/solving/solve-formula';
import type { Kernel } from '../../solver/kernel/kernel';
import { dratAsText } from '../../solver/proof/writing/drat';
import { lratChunks } from '../../solver/proof/writing/lrat';
import { runWithProgress } from '../terminal/progress';
import type { Asked } from '../solving';
import { Refused, type Invocation } from '../usage/subcommand';
import { describeSearch, VERIFIED, type Answer } from './answer';

interface ProofOutput {
  file: AtomicFile;
  isLrat: boolean;
  isBinary: boolean;
}

export async function answerHere(asked: Asked, invocation: Invocation): Promise<Answer> {
  const proof = openProof(invocation);
  try {
    const answer = await search(asked, proof, invocation.has('check'));
    if (proof && answer.status !== 'unsat') return { ...answer, remark: 'There is no proof to write.' };
    if (!answer.shortfall) proof?.file.commit();
    return answer;
  } finally {
    proof?.file.discard();
  }
}

/** Before the search, so that a path that can't be written costs no time. */
function openProof(invocation: Invocation): ProofOutput | undefined {
  const path = invocation.text('proof');
  if (path === undefined) return undefined;
  if (path === '-' || path === '') throw new Refused('--proof needs the path of a file or a named pipe.');
  if (isSameFile(path, invocation.operands[0]))
    throw new Refused('--proof would replace the formula. Give it another path.');
  return { file: new AtomicFile(path), isLrat: /\.lrat$/i.test(path), isBinary: invocation.has('binary') };
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [first, second] = [one, other].map((path) => statSync(path, { bigint: true }));
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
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
