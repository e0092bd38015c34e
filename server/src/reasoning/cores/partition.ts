/**
 * How a formula is cut into the parts that a core (MUS) or a repair (MCS) keeps or drops whole: constraints, GCNF
 * groups, or headings. `CoreUnit` says which, so such a part is called a unit. It has nothing to do with unit clauses.
 */
import { firstWhere } from '../../dimacs/first-where';
import { literalsOf, rowCount, type Formula } from '../../dimacs/formula';
import type { CoreUnit } from '../../protocol/run';
import type { PlainCnf } from '../../solver/encoding/plain-cnf';
import { IntBuffer } from '../../solver/int-buffer';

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

/** The plain clauses of a formula and its assumptions, seen as the units that they belong to. */
export class PartitionedCnf {
  private readonly firstAssumptionRow: number;

  constructor(
    readonly formula: Formula,
    readonly cnf: PlainCnf,
    readonly unit: CoreUnit,
  ) {
    this.firstAssumptionRow = cnf.firstClauseOf(formula.constraintCount);
  }

  readonly isAssumption = (row: number): boolean => row >= this.firstAssumptionRow;

  /** An assumption is FIXED. */
  readonly unitOfRow = (row: number): number =>
    this.isAssumption(row) ? FIXED : unitOf(this.formula, this.unit, this.cnf.constraintOf(row));

  unitsIn(rows: Int32Array): number[] {
    return sortedDistinct(rows.map(this.unitOfRow)).filter((unit) => unit !== FIXED);
  }

  assumptionsIn(rows: Int32Array): number[] {
    return [...new Set(Array.from(rows.filter(this.isAssumption), (row) => literalsOf(this.cnf, row)[0]))];
  }

  /** The rows of the units that `keeps` accepts, and all that is fixed. */
  rowsWhere(keeps: (unit: number) => boolean): Int32Array {
    const { formula, cnf } = this;
    const rows = new IntBuffer();
    for (let constraint = 0; constraint < formula.constraintCount; constraint++) {
      const unit = unitOf(formula, this.unit, constraint);
      if (unit === FIXED || keeps(unit)) this.pushRows(rows, constraint);
    }
    for (let row = this.firstAssumptionRow; row < rowCount(cnf); row++) rows.push(row);
    return rows.view();
  }

  /** The rows of these units and of what is fixed, with the given assumptions or else all that bear on them. */
  rowsOf(units: readonly number[], assumptions?: readonly number[]): Int32Array {
    const wanted = new Set(units);
    const rows = this.rowsWhere((unit) => wanted.has(unit));
    if (this.firstAssumptionRow === rowCount(this.cnf)) return rows;
    const { literals, offsets, variableCount } = this.cnf;
    if (assumptions) {
      const assumed = new Set(assumptions);
      return rows.filter((row) => !this.isAssumption(row) || assumed.delete(literals[offsets[row]]));
    }
    const mentions = new Int32Array(variableCount + 1);
    for (const row of rows)
      for (let at = offsets[row]; at < offsets[row + 1]; at++) mentions[Math.abs(literals[at])]++;
    return rows.filter((row) => !this.isAssumption(row) || mentions[Math.abs(literals[offsets[row]])] > 1);
  }

  private pushRows(rows: IntBuffer, constraint: number): void {
    const end = this.cnf.firstClauseOf(constraint + 1);
    for (let row = this.cnf.firstClauseOf(constraint); row < end; row++) rows.push(row);
  }
}
