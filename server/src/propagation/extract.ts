import { rowCount, weightsOf, type ClauseList } from '../dimacs/formula';
import type { Constraints } from './rules';

/** Gives the variables of a small part of a large formula the numbers 1, 2, 3 ... */
export class Renumbering {
  /** The original variable of each new one. Index 0 is unused. */
  readonly originals = [0];
  private readonly numbers: Int32Array;

  constructor(variableCount: number) {
    this.numbers = new Int32Array(variableCount + 1);
  }

  get variableCount(): number {
    return this.originals.length - 1;
  }

  inward(literal: number): number {
    const variable = Math.abs(literal);
    this.numbers[variable] ||= this.originals.push(variable) - 1;
    return literal > 0 ? this.numbers[variable] : -this.numbers[variable];
  }

  outward(literal: number): number {
    return literal > 0 ? this.originals[literal] : -this.originals[-literal];
  }
}

/** A renumbered copy of some rows of a list, followed by one row for each of `units`. */
export function extractRows(
  list: ClauseList,
  rows: ArrayLike<number>,
  units: readonly number[] = [],
): { list: ClauseList; renumbering: Renumbering } {
  const renumbering = new Renumbering(list.variableCount);
  const offsets = new Int32Array(rows.length + units.length + 1);
  let size = units.length;
  for (let index = 0; index < rows.length; index++) {
    size += list.offsets[rows[index] + 1] - list.offsets[rows[index]];
  }
  const literals = new Int32Array(size);
  let end = 0;
  for (let index = 0; index < rows.length; index++) {
    const stop = list.offsets[rows[index] + 1];
    for (let at = list.offsets[rows[index]]; at < stop; at++)
      literals[end++] = renumbering.inward(list.literals[at]);
    offsets[index + 1] = end;
  }
  units.forEach((unit, index) => {
    literals[end++] = renumbering.inward(unit);
    offsets[rows.length + index + 1] = end;
  });
  return { list: { variableCount: renumbering.variableCount, literals, offsets }, renumbering };
}

/** As `extractRows`, with the kinds, bounds and weights of the rows. */
export function extractConstraints(
  source: Constraints,
  rows: ArrayLike<number>,
  units: readonly number[] = [],
): { list: Constraints; renumbering: Renumbering } {
  const { list, renumbering } = extractRows(source, rows, units);
  const { kinds, bounds, weightBounds } = source;
  const weights = source.weights && new Float64Array(list.literals.length);
  for (let index = 0; weights && index < rows.length; index++)
    weights.set(weightsOf(source, rows[index]), list.offsets[index]);
  return {
    list: {
      ...list,
      kinds: kinds && Uint8Array.from(rows, (row) => kinds[row]),
      bounds: bounds && Int32Array.from(rows, (row) => bounds[row]),
      weights,
      weightBounds: weightBounds && Float64Array.from(rows, (row) => weightBounds[row]),
    },
    renumbering,
  };
}

/** A copy of a list with more clauses at its end. */
export function withClauses(list: ClauseList, clauses: readonly (readonly number[])[]): ClauseList {
  const rows = rowCount(list);
  let end = list.offsets[rows];
  const literals = new Int32Array(clauses.reduce((size, clause) => size + clause.length, end));
  const offsets = new Int32Array(rows + clauses.length + 1);
  literals.set(list.literals.subarray(0, end));
  offsets.set(list.offsets);
  clauses.forEach((clause, index) => {
    literals.set(clause, end);
    offsets[rows + index + 1] = end += clause.length;
  });
  return { variableCount: list.variableCount, literals, offsets };
}
