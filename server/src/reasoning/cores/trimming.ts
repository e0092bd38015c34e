/** A first core at little cost: the clauses that a refutation happens to use. */
import { rowCount, type ClauseList } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { extractRows } from '../propagation/extract';
import type { Question } from '../question';
import { checkRefutation, plainQuestion, searchClauses, type Refutation } from '../refutation';
import { shortChain } from './short-chain';

export type Trimmed =
  | { status: 'sat' | 'unknown' }
  /** Without `rows`, the proof could not be checked for want of time or memory. */
  | { status: 'unsat'; rows?: Int32Array; isChecked: boolean };

/** Solves the clauses, unless their refutation is given. */
export function* trim(cnf: ClauseList, question: Question, given?: Refutation): Task<Trimmed> {
  const { status, refutation } = given
    ? { status: 'unsat' as const, refutation: given }
    : yield* refute(cnf, question);
  if (!refutation) return { status: status === 'sat' ? status : 'unknown' };
  const chain = (refutation.conflicts ?? 0) <= 1 ? yield* shortChain(cnf) : undefined;
  if (chain) return { status: 'unsat', rows: chain, isChecked: false };
  const check = yield* checkRefutation(refutation, plainQuestion(question));
  if (check.status !== 'verified') return { status: 'unsat', isChecked: false };
  return { status: 'unsat', rows: check.core, isChecked: true };
}

/** As `trim`, for some rows of the clauses. */
export function* trimRows(cnf: ClauseList, rows: Int32Array, question: Question): Task<Trimmed> {
  if (rows.length === rowCount(cnf)) return yield* trim(cnf, question);
  const trimmed = yield* trim(extractRows(cnf, rows).list, question);
  return trimmed.status === 'unsat' ? { ...trimmed, rows: trimmed.rows?.map((row) => rows[row]) } : trimmed;
}

/** Lets go of the kernel, so that its memory can be freed before the checker starts. */
function* refute(cnf: ClauseList, question: Question): Task<{ status: string; refutation?: Refutation }> {
  const { status, refutation } = yield* searchClauses(cnf, { ...plainQuestion(question), keepProof: true });
  return { status, refutation };
}
