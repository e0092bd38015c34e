import type { Position, Range } from 'vscode-languageserver-types';
import { firstWhere } from '../../dimacs/first-where';
import type { Formula } from '../../dimacs/formula';

export function compare(one: Position, other: Position): number {
  return one.line - other.line || one.character - other.character;
}

/** Its ends count, since a cursor stands between characters. */
export function contains(range: Range, position: Position): boolean {
  return compare(range.start, position) <= 0 && compare(position, range.end) <= 0;
}

export function rangeOfConstraint({ positions }: Formula, index: number): Range {
  const { startLines, startColumns, endLines, endColumns } = positions;
  return {
    start: { line: startLines[index], character: startColumns[index] },
    end: { line: endLines[index], character: endColumns[index] },
  };
}

/** The indices of the constraints that touch the range: from `first`, up to but not including `end`. */
export function constraintsIn(formula: Formula, range: Range): { first: number; end: number } {
  const find = (test: (own: Range) => boolean): number =>
    firstWhere(formula.constraintCount, (index) => test(rangeOfConstraint(formula, index)));
  return {
    first: find((own) => compare(own.end, range.start) >= 0),
    end: find((own) => compare(own.start, range.end) > 0),
  };
}

export function constraintAt(formula: Formula, position: Position): number | undefined {
  const { first, end } = constraintsIn(formula, { start: position, end: position });
  return first < end ? end - 1 : undefined;
}
