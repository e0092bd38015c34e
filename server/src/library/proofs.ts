/** Answers that come with evidence, and the check of other solvers' evidence. */
import { toText, writeClauses } from '../dimacs/write';
import { modelLiterals } from '../reasoning/export/model';
import { checkRefutation, solveFormula } from '../reasoning/solving/solve-formula';
import { toPlainCnf } from '../solver/encoding/plain-cnf';
import { checkProof } from '../solver/proof/check';
import type { ProofFailed, ProofUnchecked } from '../solver/proof/result';
import { dratAsText } from '../solver/proof/writing/drat';
import { lratChunks } from '../solver/proof/writing/lrat';
import { shown } from '../solver/shown';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { ask, type QuestionOptions } from './question';
import { numbersOf, type Source } from './source';

export interface CertifyOptions extends QuestionOptions {
  /** Also returns the proof of an 'unsat', as text. It refers to `toDimacs` of the same source and assumptions. */
  proof?: 'drat' | 'lrat';
}

export interface Certificate {
  status: 'sat' | 'unsat' | 'unknown';
  /** The model has been evaluated, or the proof has passed the checker. False only for want of time or memory. */
  isChecked: boolean;
  model?: number[];
  proof?: string;
}

/** `constraints` are those that the proof uses: a core, though seldom a minimal one. */
export type Verification = { status: 'verified'; constraints: number[] } | ProofFailed | ProofUnchecked;

function* certificate(source: Source, options: CertifyOptions = {}): Task<Certificate> {
  const { formula, question } = ask(source, options, ['proof']);
  const format = options.proof;
  if (format !== undefined && format !== 'drat' && format !== 'lrat')
    throw new RangeError(`The option proof must be drat or lrat, not ${shown(format)}.`);
  const solution = yield* solveFormula(formula, { ...question, keepProof: true });
  const { status } = solution;
  if (status === 'sat') return { status, isChecked: true, model: Array.from(modelLiterals(solution.model)) };
  if (status === 'unknown' || !solution.refutation) return { status, isChecked: false };
  const check = yield* checkRefutation(solution.refutation, {
    ...question,
    keepDerivation: format === 'lrat',
  });
  if (check.status !== 'verified' || !format) return { status, isChecked: check.status === 'verified' };
  const chunks = check.derivation
    ? lratChunks(check.derivation, false)
    : solution.refutation.proof.chunks.map((chunk) => dratAsText(chunk));
  return { status, isChecked: true, proof: toText(chunks) };
}

function* verification(
  source: Source,
  proof: string | Uint8Array,
  options: QuestionOptions = {},
): Task<Verification> {
  const asked = ask(source, options);
  const bytes = typeof proof === 'string' ? new TextEncoder().encode(proof) : proof;
  if (!(bytes instanceof Uint8Array))
    throw new TypeError(`A proof must be text or bytes, not ${shown(proof)}.`);
  const cnf = toPlainCnf(asked.formula, asked.question.assumptions);
  const check = yield* checkProof(cnf, [bytes], asked.question);
  if (check.status !== 'verified') return check;
  const used = check.core.map((clause) => cnf.constraintOf(clause)).filter((index) => index >= 0);
  return { status: 'verified', constraints: numbersOf(asked, used) };
}

/** Solves once, and checks the answer whichever it is. */
export const certify = blocking(certificate);
export const certifyAsync = yielding(certificate);
/** Checks any solver's DRAT or LRAT proof, text or binary, against `toDimacs` of the same source and assumptions. */
export const verifyProof = blocking(verification);
export const verifyProofAsync = yielding(verification);

/** Plain CNF that every solver reads: XOR and cardinality are encoded, and assumptions become unit clauses. */
export function toDimacs(
  source: Source,
  options: Pick<QuestionOptions, 'assumptions' | 'query'> = {},
): string {
  const { formula, question } = ask(source, options);
  return toText(writeClauses(toPlainCnf(formula, question.assumptions)));
}
