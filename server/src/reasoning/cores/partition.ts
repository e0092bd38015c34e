/** How a formula is cut into the units that a core or a repair keeps or drops whole. */
import { firstWhere } from '../../dimacs/first-where';
import type { Formula } from '../../dimacs/formula';
import type { CoreUnit } from '../../protocol/run';

/** The unit of what is never dropped. */
export const FIXED = -2;
/** The unit, by heading, of the constraints above the first heading. */
export const UNTITLED = -1;

export function defaultUnit(formula: Formula): CoreUnit {
  return formula.groups ? 'group' : 'constraint';
}

/** A constraint's own index, its GCNF group, or the index of its heading. FIXED if it is taken as given. */
export function unitOf(formula: Formula, unit: CoreUnit, constraint: number): number {
  if (formula.given?.[constraint]) return FIXED;
  if (unit === 'constraint') return constraint;
  if (unit === 'heading') return headingOf(formula, constraint);
  return (formula.groups?.[constraint] ?? 0) || FIXED;
}

export function headingOf({ headings }: Formula, constraint: number): number {
  return firstWhere(headings.length, (index) => headings[index].firstConstraint > constraint) - 1;
}

/** The constraints of these units, in the order of the file. `units` must be sorted. */
export function constraintsOf(formula: Formula, unit: CoreUnit, units: readonly number[]): number[] {
  if (unit === 'constraint' && units[0] !== FIXED) return [...units];
  const wanted = new Set(units);
  const constraints: number[] = [];
  for (let constraint = 0; constraint < formula.constraintCount; constraint++) {
    if (wanted.has(unitOf(formula, unit, constraint))) constraints.push(constraint);
  }
  return constraints;
}

export function sortedDistinct(numbers: ArrayLike<number>): number[] {
  const sorted = new Int32Array(numbers).sort();
  const distinct: number[] = [];
  for (let at = 0; at < sorted.length; at++) if (sorted[at] !== sorted[at - 1]) distinct.push(sorted[at]);
  return distinct;
}
