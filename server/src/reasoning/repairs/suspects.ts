import type { Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { trimRows } from '../cores/trimming';
import type { UnitClauses } from '../cores/unit-clauses';
import type { Question } from '../question';

export interface Suspects {
  status: Status;
  /** Without these the formula is satisfiable. Absent if no such units were found. */
  units?: Set<number>;
  /** How many cores with no unit in common they are made of. */
  coreCount: number;
}

/** Each takes a solve of the whole formula, so past these, selectors are the cheaper way after all. */
const MAX_CORES = 20;

/** Narrows a formula that is too large to give each unit a selector, by dropping cores until none is left. */
export function* findSuspects(clauses: UnitClauses, question: Question): Task<Suspects> {
  const units = new Set<number>();
  for (let coreCount = 0; ; coreCount++) {
    const trimmed = yield* trimRows(
      clauses.cnf,
      clauses.rowsWhere((unit) => !units.has(unit)),
      question,
    );
    const status = coreCount > 0 ? 'unsat' : trimmed.status;
    if (trimmed.status === 'sat') return { status, units, coreCount };
    const core = trimmed.status === 'unsat' && trimmed.rows ? clauses.unitsIn(trimmed.rows) : [];
    if (core.length === 0 || coreCount === MAX_CORES) return { status, coreCount };
    for (const unit of core) units.add(unit);
  }
}
