/** The `a` lines of an incremental file. Each asks about the constraints above it. */
import type { Formula } from '../../dimacs/formula';

/** The constraints that a query sees, as a formula with no queries. Nothing is copied. */
export function formulaOfQuery(formula: Formula, index: number): Formula {
  const { constraintCount } = formula.queries[index];
  return {
    ...formula,
    constraintCount,
    offsets: formula.offsets.subarray(0, constraintCount + 1),
    literals: formula.literals.subarray(0, formula.offsets[constraintCount]),
    headings: formula.headings.filter((heading) => heading.firstConstraint < constraintCount),
    queries: [],
  };
}
