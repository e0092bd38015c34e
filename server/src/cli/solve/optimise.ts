/** `solve` on a MaxSAT problem, with the output of the MaxSAT Evaluation. */
import { exactInJson } from '../../dimacs/exact-numbers';
import { modelLiterals } from '../../reasoning/export/model';
import type { Bounds, Optimum } from '../../reasoning/optimising/optimum';
import { writeCost } from '../../reasoning/optimising/soft-clauses';
import type { Reasoner } from '../../reasoning/reasoner';
import { printLine } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { Refused, type Invocation } from '../usage/subcommand';
import type { Answer } from './answer';

export async function optimise(reasoner: Reasoner, invocation: Invocation): Promise<Answer> {
  if (invocation.has('proof'))
    throw new Refused(
      'DRAT and LRAT have no form for an optimum. --check checks it, without writing a file.',
    );
  const found = await findOptimum(reasoner, invocation.has('check'), !invocation.has('json'));
  const { status } = found;
  const answer: Answer = { status, checked: false, statistics: reasoner.statistics };
  if (found.status === 'sat') {
    const [cost, lowerBound] = [found.cost, found.lowerBound].map((each) => writeCost(reasoner.whole, each));
    const givenUp = Int32Array.from(found.givenUp, (constraint) => constraint + 1);
    const { isOptimal } = found;
    answer.model = modelLiterals(found.model);
    answer.optimum = { cost: exactInJson(cost), lowerBound: exactInJson(lowerBound), isOptimal, givenUp };
    if (!isOptimal)
      return {
        ...answer,
        remark: `${found.outOfMemory ?? 'Not known to be the best.'} The least cost is from ${lowerBound} to ${cost}.`,
      };
  }
  if (status === 'unknown') return answer;
  if (!invocation.has('check'))
    return invocation.has('external')
      ? {
          ...answer,
          remark: "That there is no better answer is the external solver's claim. --check checks it.",
        }
      : answer;
  const check = await runWithProgress(
    status === 'sat' ? reasoner.checkOptimum() : reasoner.check(),
    () => 'checking',
  );
  const subject = status === 'sat' ? 'optimum' : 'proof';
  const remark = check.isChecked ? `The ${subject} is checked: verified.` : `Not checked. ${check.message}`;
  return { ...answer, checked: check.isChecked, remark };
}

/** With `printsCosts`, each better model gets an `o` line at once. */
export function findOptimum(reasoner: Reasoner, keepProof: boolean, printsCosts = false): Promise<Optimum> {
  const written = (cost: bigint): string => writeCost(reasoner.whole, cost);
  let latest: Bounds | undefined;
  const onProgress = (bounds: Bounds): void => {
    if (printsCosts && bounds.cost !== latest?.cost) printLine(`o ${written(bounds.cost)}`);
    latest = bounds;
  };
  return runWithProgress(reasoner.optimum({ keepProof, onProgress }), () =>
    latest
      ? `the least cost is from ${written(latest.lowerBound)} to ${written(latest.cost)}`
      : 'looking for a model',
  );
}
