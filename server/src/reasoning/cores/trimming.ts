/** A first core at little cost: the clauses that a refutation happens to use. */
import { rowCount, type ClauseList } from '../../dimacs/formula';
import { Budget, type Task } from '../../solver/task';
import { extractRows } from '../../propagation/extract';
import type { Question } from '../question';
import { checkRefutation, plainQuestion, searchClauses, type Refutation } from '../solving/refutation';
import { clausesInReach } from './reach';
import { shortChain } from './short-chain';

export type Trimmed =
  | { status: 'sat' | 'unknown' }
  /** Without `rows`, the proof could not be checked for want of time or memory. */
  | { status: 'unsat'; rows?: Int32Array; isChecked: boolean };

const LARGE_CLAUSE_COUNT = 300_000;
const SHORT_PROOF_BYTES = 1 << 16;
const NEARBY_CLAUSE_COUNT = 100_000;
const NEARBY_LIMITS = { conflictLimit: 10_000 };

/** Solves the clauses, unless their refutation is given. */
export function* trim(cnf: ClauseList, question: Question, given?: Refutation): Task<Trimmed> {
  const { status, refutation } = given
    ? { status: 'unsat' as const, refutation: given }
    : yield* refute(cnf, question);
  if (!refutation) return { status: status === 'sat' ? status : 'unknown' };
  const isLarge = rowCount(cnf) > LARGE_CLAUSE_COUNT;
  const nearby = isLarge ? yield* trimNearby(refutation, question) : undefined;
  if (nearby) return nearby;
  const mayBeChain =
    (refutation.conflicts ?? 0) <= 1 && !question.budget?.isSpent && !(isLarge && refutation.check);
  const chain = mayBeChain ? yield* shortChain(cnf) : undefined;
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

/** Tries just the clauses that a short proof can reach. */
function* trimNearby({ cnf, proof }: Refutation, question: Question): Task<Trimmed | undefined> {
  if (proof.isOverflowed || proof.byteCount > SHORT_PROOF_BYTES) return undefined;
  const rows = yield* clausesInReach(cnf, proof, NEARBY_CLAUSE_COUNT);
  const trimmed = yield* trimRows(cnf, rows, {
    ...question,
    budget: new Budget(NEARBY_LIMITS, question.budget),
  });
  return trimmed.status === 'unsat' && trimmed.rows ? trimmed : undefined;
}

/** Lets go of the kernel, so that its memory can be freed before the checker starts. */
function* refute(cnf: ClauseList, question: Question): Task<{ status: string; refutation?: Refutation }> {
  const { status, refutation } = yield* searchClauses(cnf, { ...plainQuestion(question), keepProof: true });
  return { status, refutation };
}
