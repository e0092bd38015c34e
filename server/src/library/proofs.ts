/** Answers that come with evidence, and the check of other solvers' evidence. */
import { toText, writeClauses } from '../dimacs/write';
import { checkGivenProof } from '../reasoning/evidence/proof';
import { modelLiterals } from '../reasoning/export/model';
import { toPlainCnf } from '../solver/encoding/plain-cnf';
import type { ProofFailed, ProofUnchecked } from '../solver/proof/result';
import { dratAsText } from '../solver/proof/writing/drat';
import { lratChunks } from '../solver/proof/writing/lrat';
import { shown } from '../solver/shown';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { open, openWithoutSearch, type QuestionOptions } from './question';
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
  /** For an incremental file, the query that the answer is about, from 1. */
  query?: number;
}

/** `constraints` are those that the proof uses: a core, though seldom a minimal one. */
export type Verification = { status: 'verified'; constraints: number[] } | ProofFailed | ProofUnchecked;

function* certificate(source: Source, options: CertifyOptions = {}): Task<Certificate> {
  const { reasoner } = yield* open(source, options, ['proof']);
  const format = options.proof;
  if (format !== undefined && format !== 'drat' && format !== 'lrat')
    throw new RangeError(`The option proof must be drat or lrat, not ${shown(format)}.`);
  const refutation = format && (yield* reasoner.proof());
  const verdict = format ? reasoner.known : yield* reasoner.verdict();
  const { status } = verdict;
  const answer = { status, ...(reasoner.query !== undefined && { query: reasoner.query + 1 }) };
  if (status === 'sat')
    return { ...answer, isChecked: true, model: Array.from(modelLiterals(verdict.model)) };
  if (status === 'unknown') return { ...answer, isChecked: false };
  const { isChecked } = yield* reasoner.check({ keepDerivation: format === 'lrat' });
  if (!isChecked || !refutation) return { ...answer, isChecked };
  const derivation = refutation.check?.derivation;
  const chunks = derivation
    ? lratChunks(derivation, false)
    : refutation.proof.chunks.map((chunk) => dratAsText(chunk));
  return { ...answer, isChecked, proof: toText(chunks) };
}

function* verification(
  source: Source,
  proof: string | Uint8Array,
  options: QuestionOptions = {},
): Task<Verification> {
  const subject = openWithoutSearch(source, options);
  const { formula, reasoner } = subject;
  const bytes = typeof proof === 'string' ? new TextEncoder().encode(proof) : proof;
  if (!(bytes instanceof Uint8Array))
    throw new TypeError(`A proof must be text or bytes, not ${shown(proof)}.`);
  const { cnf, check } = yield* checkGivenProof(formula, [bytes], reasoner.questionWith());
  if (check.status !== 'verified') return check;
  const used = check.core.map((clause) => cnf.constraintOf(clause)).filter((index) => index >= 0);
  return { status: 'verified', constraints: numbersOf(subject, used) };
}

/** Solves once, and checks the answer whichever it is. */
export const certify = blocking(certificate);
export const certifyAsync = yielding(certificate);
/** Checks any solver's DRAT, LRAT or FRAT proof, text or binary, against `toDimacs` of the same source and assumptions. */
export const verifyProof = blocking(verification);
export const verifyProofAsync = yielding(verification);

/** Plain CNF that every solver reads: XOR and cardinality are encoded, and assumptions become unit clauses. */
export function toDimacs(
  source: Source,
  options: Pick<QuestionOptions, 'assumptions' | 'query'> = {},
): string {
  const { formula, reasoner } = openWithoutSearch(source, options);
  return toText(writeClauses(toPlainCnf(formula, reasoner.assumptions)));
}
