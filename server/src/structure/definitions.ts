/**
 * Tells the clauses that assert something from those that only define variables. A gate whose output nothing
 * else uses can always be satisfied: its clauses are blocked on that output. So definitions peel off from the
 * top down, and a set that peels off whole has a model. See Järvisalo, Biere and Heule, "Blocked Clause
 * Elimination" (TACAS 2010).
 */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../dimacs/formula';
import { extractRows } from '../propagation/extract';
import { indexOccurrences, slotOf } from '../propagation/occurrences';
import type { Task } from '../solver/task';

/** Where more than this share of the clauses assert something, the rest are no circuit. */
const LARGEST_SHARE_ASSERTED = 0.1;
const MOST_WORK = 200_000_000;
const WORK_A_SLICE = 200_000;

/** Rising. Undefined if the rows are not mostly definitions. */
export function* findAssertions(formula: Formula, rows: readonly number[]): Task<number[] | undefined> {
  const { list } = extractRows(formula, rows);
  const { starts, rows: holders } = yield* indexOccurrences(list);
  const isLeft = new Uint8Array(rows.length).fill(1);
  let [work, sliceEnd] = [0, 0];
  const clausesWith = (literal: number): Int32Array => {
    const all = holders.subarray(starts[slotOf(literal)], starts[slotOf(literal) + 1]);
    work += 20 + all.length;
    return all.filter((clause) => isLeft[clause]);
  };
  const pending = new Set<number>();
  const assertions: number[] = [];
  const remove = (clause: number, isAssertion: boolean): void => {
    isLeft[clause] = 0;
    if (isAssertion) assertions.push(rows[clause]);
    for (const literal of literalsOf(list, clause)) pending.add(Math.abs(literal));
  };
  const clashes = (first: number, second: number, variable: number): boolean => {
    work += 20;
    const others = literalsOf(list, second);
    return literalsOf(list, first).some((literal) => literal !== variable && others.includes(-literal));
  };
  for (const [clause, row] of rows.entries())
    if (literalsOf(list, clause).length < 2 || kindOf(formula, row) !== ConstraintKind.Clause)
      remove(clause, true);
  for (let variable = list.variableCount; variable > 0; variable--) pending.add(variable);
  // Where nothing peels off, the clause that the encoder wrote last is the likeliest to be an assertion.
  for (let next = rows.length - 1; next >= 0; next--) {
    for (const variable of pending) {
      pending.delete(variable);
      const [positive, negative] = [clausesWith(variable), clausesWith(-variable)];
      if (positive.every((first) => negative.every((second) => clashes(first, second, variable))))
        for (const clause of [...positive, ...negative]) remove(clause, false);
      for (; sliceEnd < work; sliceEnd += WORK_A_SLICE) yield;
    }
    if (isLeft[next]) remove(next, true);
    if (assertions.length > LARGEST_SHARE_ASSERTED * rows.length || work > MOST_WORK) return undefined;
  }
  return assertions.sort((a, b) => a - b);
}
