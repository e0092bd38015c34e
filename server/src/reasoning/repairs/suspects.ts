import type { Status } from '../../solver/kernel/kernel';
import type { Task } from '../../solver/task';
import { trimRows } from '../cores/trimming';
import type { UnitClauses } from '../cores/unit-clauses';
import type { Question } from '../question';

export interface Suspects {
  status: Status;
  /** Without these the formula is satisfiable. Absent if no such units were found. */
  units?: Set<number>;
  /** The rows of cores that have no unit in common. No repair is smaller than their number. */
  cores: Int32Array[];
}

/** Each takes a solve of the whole formula, so past these, selectors are the cheaper way after all. */
const MAX_CORES = 5;

/** Narrows a formula that is too large to give each unit a selector, by dropping cores until none is left. */
export function* findSuspects(clauses: UnitClauses, question: Question): Task<Suspects> {
  const units = new Set<number>();
  const cores: Int32Array[] = [];
  for (;;) {
    const trimmed = yield* trimRows(
      clauses.cnf,
      clauses.rowsWhere((unit) => !units.has(unit)),
      question,
    );
    const status = cores.length > 0 ? 'unsat' : trimmed.status;
    if (trimmed.status === 'sat') return { status, units, cores };
    const rows = trimmed.status === 'unsat' ? trimmed.rows : undefined;
    const core = rows ? clauses.unitsIn(rows) : [];
    if (!rows || core.length === 0 || cores.length === MAX_CORES) return { status, cores };
    cores.push(rows);
    for (const unit of core) units.add(unit);
  }
}
