import type { Formula } from '../../dimacs/formula';
import { MAX_GRID_NAMES } from '../../reasoning/grids/families';
import { gridLines, gridsOf } from '../../reasoning/grids/text';
import { modelOf } from '../../reasoning/question';
import { printComment } from '../terminal/output';

const NO_GRID = 'No grid: the file has no names with indices, such as "c 7 works[3][5]" or "c 8 Ana_Mon".';
const TOO_MANY = 'No grid: the file has over a million names.';

export function printGrids(formula: Formula, literals: Int32Array, withHelpers: boolean): void {
  const model = modelOf(literals, formula.variableCount);
  const grids = gridsOf(formula, model, withHelpers);
  if (grids.length === 0) printComment(formula.names.byVariable.size > MAX_GRID_NAMES ? TOO_MANY : NO_GRID);
  for (const grid of grids) {
    printComment('');
    for (const line of gridLines(grid, model)) printComment(line);
  }
}
