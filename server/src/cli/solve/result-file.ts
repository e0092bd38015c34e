/** MiniSat's result file, for the scripts that call `minisat FILE RESULT`. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { holdsNoFormula } from '../../dimacs/parse-result';
import { readFormula } from '../../platform/files';
import type { AtomicFile } from '../../platform/node/files/write-atomically';
import { withOutputFile } from '../output-file';
import { isInterruption } from '../terminal/interrupt';
import { printError } from '../terminal/output';
import { Refused, type Invocation } from '../usage/subcommand';
import type { Answer } from './answer';

const VERDICTS = { sat: 'SAT', unsat: 'UNSAT', unknown: 'INDET' };
const VALUES_A_WRITE = 100_000;

/** Writes the answer of `solve` to the file that --result names, if it is given. */
export async function withResultFile<Solved extends { answer: Answer }>(
  invocation: Invocation,
  solve: () => Promise<Solved>,
): Promise<Solved> {
  const path = invocation.text('result');
  if (path) await checkResultPath(path, invocation.text('proof'));
  return withOutputFile(invocation, 'result', async (file) => {
    const solved = await solve().catch((error: unknown) => {
      // The result of an earlier run must not pass for this one's.
      if (file && isInterruption(error)) writeResult(file, { status: 'unknown' });
      throw error;
    });
    if (file) writeResult(file, solved.answer);
    return solved;
  });
}

function writeResult(file: AtomicFile, { status, model }: Pick<Answer, 'status' | 'model'>): void {
  file.write(`${VERDICTS[status]}\n`);
  if (model) {
    for (let at = 0; at < model.length; at += VALUES_A_WRITE)
      file.write(`${model.subarray(at, at + VALUES_A_WRITE).join(' ')} `);
    file.write('0\n');
  }
  file.commit();
}

async function checkResultPath(path: string, proofPath: string | undefined): Promise<void> {
  if (proofPath && resolve(proofPath) === resolve(path))
    throw new Refused('The result and the proof need a file each.');
  // `clausal *.cnf` must not cost the second file.
  if (await holdsFormula(path))
    throw new Refused(
      `${path} holds a formula, which the result would replace. Solve one file at a time, or give the result another path.`,
    );
  if (/\.([dlf]rat|drup)$/i.test(path))
    printError(
      `clausal: ${path} gets the verdict and the model, as with MiniSat. For a proof, use --proof ${path}.`,
    );
}

/** A formula with errors counts too. */
async function holdsFormula(path: string): Promise<boolean> {
  if (!isRegularFile(path)) return false;
  const { formula, refusal } = await readFormula(path, { hints: false, problemLimit: 1 });
  if (holdsNoFormula(refusal)) return false;
  return (
    refusal?.cause !== 'error' || formula.variableCount > 0 || refusal.problem?.code === 'limit-exceeded'
  );
}

function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
