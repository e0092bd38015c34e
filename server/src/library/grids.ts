/** A model as the tables that its indexed names make. */
import { titleOf } from '../reasoning/grids/families';
import { gridLines, gridsOf, isTooLargeToWrite } from '../reasoning/grids/text';
import { literalsOfAnswer } from './models';
import { literalsIn } from './question';
import { checkKeys, type Literals } from './solver/arguments';
import { subjectOf, type Source } from './source';

export interface ModelGrid {
  /** The first and last names, as in `Ana_Mon … Dev_Sun`. */
  title: string;
  rows: string[];
  columns: string[];
  /**
   * By row, then column: a variable's value, or the true value of the index that fills the cells ('' if it has
   * none). Null where the file has no such variable. Empty for a grid of over four million cells.
   */
  cells: (boolean | string | null)[][];
  /** As `solve --grid` prints it. */
  text: string;
}

/** One grid for each family of indexed names, the largest first. A variable that the model leaves out is false. */
export function modelGrids(
  source: Source,
  model: Literals | string,
  options: { helpers?: boolean } = {},
): ModelGrid[] {
  checkKeys(options, ['helpers']);
  const { formula } = subjectOf(source);
  const values = new Int8Array(formula.variableCount + 1).fill(-1);
  const literals = typeof model === 'string' ? literalsOfAnswer(formula, model) : literalsIn(formula, model);
  for (const literal of literals) values[Math.abs(literal)] = Math.sign(literal);
  return gridsOf(formula, values, options.helpers ?? false).map((grid) => ({
    title: titleOf(grid.family),
    rows: grid.rows.map(({ text }) => text),
    columns: grid.columns.map(({ text }) => text),
    cells: isTooLargeToWrite(grid)
      ? []
      : grid.rows.map((_, row) => grid.columns.map((_, column) => grid.valueAt(row, column, values))),
    text: [...gridLines(grid, values)].join('\n'),
  }));
}
