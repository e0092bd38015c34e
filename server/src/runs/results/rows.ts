import { describeConstraint } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { originsOf } from '../../dimacs/names/origins';
import type { CoreOrigin } from '../../protocol/origin';
import {
  MAX_MARKED_SPANS,
  type ConstraintRow,
  type Page,
  type PageRange,
  type SourceSpan,
} from '../../protocol/pages';
import type { NamedLiteral } from '../../protocol/run';

const MAX_PAGE_ROWS = 10_000;
const MAX_MARKED_ORIGINS = 1000;

export function pageOf<Row>(
  total: number,
  { from, count }: PageRange,
  rowAt: (index: number) => Row,
): Page<Row> {
  const first = Math.max(0, from);
  const length = Math.max(0, Math.min(count, total - first, MAX_PAGE_ROWS));
  return { total, rows: Array.from({ length }, (_, offset) => rowAt(first + offset)) };
}

export function constraintRow(formula: Formula, index: number): ConstraintRow {
  const line = formula.positions.startLines[index];
  return { kind: 'constraint', number: index + 1, line, text: describeConstraint(formula, index) };
}

export function constraintPage(
  formula: Formula,
  constraints: readonly number[],
  range: PageRange,
): Page<ConstraintRow> {
  return pageOf(constraints.length, range, (at) => constraintRow(formula, constraints[at]));
}

export function spanOf({ positions }: Formula, index: number): SourceSpan {
  return [
    positions.startLines[index],
    positions.startColumns[index],
    positions.endLines[index],
    positions.endColumns[index],
  ];
}

export function markedSpans(formula: Formula, constraints: readonly number[]): SourceSpan[] {
  return constraints.slice(0, MAX_MARKED_SPANS).map((index) => spanOf(formula, index));
}

export function markedLines({ positions }: Formula, constraints: readonly number[]): number[] {
  return [...new Set(constraints.slice(0, MAX_MARKED_SPANS).map((index) => positions.startLines[index]))];
}

export function coreOrigins(formula: Formula, core: readonly number[]): CoreOrigin[] {
  return originsOf(formula, core)
    .slice(0, MAX_MARKED_ORIGINS)
    .map(({ constraints, ...origin }) => ({
      ...origin,
      constraintCount: constraints.length,
      firstLine: formula.positions.startLines[constraints[0]],
    }));
}

export function named({ names }: Formula, literal: number): NamedLiteral {
  return { literal, name: names.byVariable.get(Math.abs(literal)) };
}
