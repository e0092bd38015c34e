import { rowCount } from '../../dimacs/formula';
import { counted, withCommas } from '../../dimacs/text';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import { checkProof } from '../../solver/proof/check';
import { detectFormat } from '../../solver/proof/reading/formats';
import type { ProofFormat } from '../../solver/proof/result';
import { runWithProgress } from '../terminal/progress';
import type { Asked } from '../solving';
import { Refused } from '../usage/subcommand';
import type { Finding } from './finding';

export async function verifyProof(
  { formula, question }: Asked,
  chunks: Uint8Array[],
  kind?: ProofFormat['kind'],
): Promise<Finding> {
  if (formula.queries.length > 0) {
    throw new Refused(
      'A proof refutes one formula, and this file has queries. Export the one that it is for.',
    );
  }
  const clauses = toPlainCnf(formula, question.assumptions);
  const detected = detectFormat(chunks, rowCount(clauses));
  const format = { ...detected, kind: kind ?? detected.kind };
  const { budget, memoryMegabytes } = question;
  let done = 0;
  const task = checkProof(clauses, chunks, {
    format,
    budget,
    memoryMegabytes,
    onProgress: (part) => (done = part),
  });
  const result = await runWithProgress(task, () => `checking the proof, ${Math.floor(100 * done)}%`);
  const evidence = format.kind;
  if (result.status === 'unchecked') return { verified: false, evidence, message: result.message };
  if (result.status === 'failed') {
    return { verified: false, evidence, message: result.message, step: result.step, line: result.line };
  }
  const name = `${format.binary ? 'binary' : 'text'} ${evidence.toUpperCase()}`;
  const used = `${withCommas(result.core.length)} of ${counted(rowCount(clauses), 'clause')}`;
  const message = `The ${name} proof refutes ${used}, with ${counted(result.checkedLemmas, 'lemma')} checked.`;
  return { verified: true, evidence, message };
}
