import type { Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { trim, trimRows } from '../cores/trimming';
import type { PartitionedCnf } from '../cores/partition';
import { extractRows } from '../../propagation/extract';
import type { Question } from '../question';
import { confirmUnsatisfiable, type Refutation } from '../solving/refutation';

export interface Suspects {
  status: Status;
  /** Cores that have no unit in common, so no repair is smaller than their number. */
  cores: number[][];
  /** Each of them has a checked proof. */
  isChecked: boolean;
  /** Without all of them the formula is satisfiable. */
  isEnough: boolean;
}

/** Each takes a solve of the whole formula, so past these, selectors are the cheaper way after all. */
const MAX_CORES = 5;

/** Drops cores until none is left. A plain solve refutes a hard formula far sooner than one with selectors. */
export function* findSuspects(
  clauses: PartitionedCnf,
  question: Question & { refutation?: Refutation; firstCores?: number[][] },
): Task<Suspects> {
  const cores = [...(question.firstCores ?? [])];
  const status = cores.length > 0 ? 'unsat' : 'unknown';
  const suspects: Suspects = { status, cores, isChecked: true, isEnough: false };
  const dropped = new Set(cores.flat());
  for (;;) {
    const rest = clauses.rowsWhere((unit) => !dropped.has(unit));
    const trimmed = yield* dropped.size === 0
      ? trim(clauses.cnf, question, question.refutation)
      : trimRows(clauses.cnf, rest, question);
    if (suspects.cores.length === 0) suspects.status = trimmed.status;
    if (trimmed.status !== 'unsat') return { ...suspects, isEnough: trimmed.status === 'sat' };
    const core = trimmed.rows ? clauses.unitsIn(trimmed.rows) : [];
    if (!trimmed.rows || core.length === 0 || suspects.cores.length >= MAX_CORES) return suspects;
    suspects.cores.push(core);
    suspects.isChecked &&=
      trimmed.isChecked ||
      (yield* confirmUnsatisfiable(extractRows(clauses.cnf, trimmed.rows).list, question));
    for (const unit of core) dropped.add(unit);
  }
}
