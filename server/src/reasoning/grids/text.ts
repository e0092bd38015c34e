/** A model's grids as plain text, for the command line and the library. */
import type { Formula } from '../../dimacs/formula';
import { printable, withCommas } from '../../dimacs/text';
import type { Model } from '../question';
import { axisName, findFamilies, titleOf, unnamedFamily } from './families';
import { Grid, layoutFor } from './grid';

/** Wider grids go on below, in further bands of columns. */
const LINE_WIDTH = 110;
/** A sparse family can span far more cells than the file has variables. */
export const MAX_WRITTEN_CELLS = 4_000_000;

export function gridsOf(formula: Formula, model: Model, withHelpers: boolean): Grid[] {
  const families = findFamilies(formula).filter(({ isHelper }) => withHelpers || !isHelper);
  const unnamed = withHelpers ? unnamedFamily(formula) : undefined;
  if (unnamed) families.push(unnamed);
  return families.map((family) => new Grid(family, layoutFor(family, model)));
}

export function isTooLargeToWrite({ rows, columns }: Grid): boolean {
  return rows.length * columns.length > MAX_WRITTEN_CELLS;
}

/** A title, and then the grid. `#` is true and `.` is false, or no value. A blank has no variable. */
export function* gridLines(grid: Grid, model: Model): Iterable<string> {
  const { family, layout, rows, columns } = grid;
  const shown = layout.content === undefined ? '' : `, with ${axisName(family, layout.content)} in the cells`;
  yield printable(titleOf(family) + shown);
  if (isTooLargeToWrite(grid)) {
    yield `Too large to print: ${withCommas(rows.length)} rows and ${withCommas(columns.length)} columns.`;
    return;
  }
  const table = [
    [grid.corner, ...columns.map(({ text }) => text)].map(printable),
    ...rows.map(({ text }, row) =>
      [text, ...columns.map((_, column) => faceOf(grid.valueAt(row, column, model)))].map(printable),
    ),
  ];
  const widths = table[0].map((_, at) => table.reduce((most, line) => Math.max(most, line[at].length), 0));
  for (let first = 1; first < widths.length;) {
    let end = first + 1;
    let used = widths[0] + widths[first] + 2;
    while (end < widths.length && (used += widths[end] + 1) <= LINE_WIDTH) end++;
    if (first > 1) yield '';
    yield* bandLines(grid, table, widths, [first, end]);
    first = end;
  }
}

function faceOf(value: boolean | string | null): string {
  return value === null ? '' : value === true ? '#' : value || '.';
}

function* bandLines(
  { rows, columns, isWave }: Grid,
  table: string[][],
  widths: number[],
  [first, end]: [number, number],
): Iterable<string> {
  const cells = (line: string[], isSignal: boolean): string =>
    line
      .slice(first, end)
      .map((face, offset) => {
        const at = first + offset;
        if (isSignal && face) return (face === '#' ? '▔' : '▁').repeat(widths[at] + 1);
        return `${offset > 0 && columns[at - 1].startsBlock ? ' |' : ''} ${face.padStart(widths[at])}`;
      })
      .join('');
  const head = cells(table[0], false);
  if (head.trim()) yield `${table[0][0].padStart(widths[0])} ${head.replaceAll(' | ', '   ')}`.trimEnd();
  const rule = cells(
    widths.map((width) => '-'.repeat(width)),
    false,
  ).replace(/[ |]/g, (sign) => (sign === '|' ? '+' : '-'));
  for (const [row, { startsBlock }] of rows.entries()) {
    const line = table[row + 1];
    if (startsBlock) yield `${' '.repeat(widths[0] + 2)}${rule.slice(1)}`;
    yield `${line[0].padEnd(widths[0])} ${cells(line, isWave)}`.trimEnd();
  }
}
