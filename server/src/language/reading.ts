/** What has been read back from one version of a document. A worker makes it, so it is plain data. */
import type { Formula } from '../dimacs/formula';
import { findDescribed, type Described } from '../reasoning/describing/constraints';
import { Phrasing, signOfClause } from '../reasoning/describing/phrasing';
import { isPauseDue } from '../solver/pacing';
import type { Task } from '../solver/task';

/** VS Code folds no more than this, and a longer outline is of no use. */
export const MAX_ENTRIES = 5000;
const MOST_PHRASED_WITH_CARE = 2000;
/** Past this many, clauses that forbid a combination are a part of an encoding, and no slip. */
const MOST_LONE_CLAUSES = 200;

export interface Entry extends Omit<Described, 'rows'> {
  /** `at most 5 of Ana_Mon … Ana_Sun`. */
  meaning: string;
  /** `sequential counter, 305 lines`. */
  form: string;
  /** Its rows are `Reading.rows` from here up to `end`. */
  start: number;
  end: number;
}

export interface Reading {
  /** In the order of their first clauses. */
  entries: Entry[];
  rows: Int32Array;
}

export function* read(formula: Formula): Task<Reading> {
  const found = yield* findDescribed(formula, MAX_ENTRIES);
  const phrasing = new Phrasing(formula, found.length > MOST_PHRASED_WITH_CARE);
  const shown = found
    .concat(loneClauses(formula, found))
    .sort((a, b) => a.rows[0] - b.rows[0])
    .slice(0, MAX_ENTRIES);
  const rows = new Int32Array(shown.reduce((count, each) => count + each.rows.length, 0));
  const entries: Entry[] = [];
  for (const [index, each] of shown.entries()) {
    const { kind, literals, bound, when, encoding, logic, rows: own } = each;
    const start = entries.at(-1)?.end ?? 0;
    const meaning = encoding === 'clause' ? phrasing.line(own[0]) : phrasing.meaning(each);
    rows.set(own, start);
    const form = phrasing.form(each, own);
    entries.push({
      kind,
      literals,
      bound,
      when,
      encoding,
      logic,
      meaning,
      form,
      start,
      end: start + own.length,
    });
    if (isPauseDue(index, 64)) yield;
  }
  return { entries, rows };
}

export function rowsOfEntry({ rows }: Reading, { start, end }: Entry): Int32Array {
  return rows.subarray(start, end);
}

/** "Not all three" is what "at most one" often comes out as, so it is listed like a bound. */
function loneClauses(formula: Formula, found: readonly Described[]): Described[] {
  const { offsets, literals } = formula;
  const isCovered = new Uint8Array(formula.constraintCount);
  for (const { rows } of found) for (const row of rows) isCovered[row] = 1;
  const lone: Described[] = [];
  const end = found[MAX_ENTRIES - 1]?.rows[0] ?? formula.constraintCount;
  for (let row = 0; row < end; row++) {
    if (isCovered[row] || offsets[row + 1] - offsets[row] < 3 || signOfClause(formula, row) >= 0) continue;
    const variables = Array.from(literals.subarray(offsets[row], offsets[row + 1]), Math.abs);
    const bound = variables.length - 1;
    if (
      lone.push({ kind: 'atMost', literals: variables, bound, when: [], encoding: 'clause', rows: [row] }) >
      MOST_LONE_CLAUSES
    )
      return [];
  }
  return lone;
}
