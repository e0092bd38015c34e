import type { Formula } from '../../../dimacs/formula';
import type {
  GridCell,
  GridChoice,
  GridEntry,
  GridFamilies,
  GridPicture,
  GridWindow,
  GridWindowRequest,
} from '../../../protocol/grid';
import type { Handlers, RunQueries } from '../../../protocol/requests';
import {
  axisName,
  findFamilies,
  isHelperName,
  MAX_GRID_NAMES,
  nameOf,
  titleOf,
  unnamedFamily,
  type Family,
} from '../../../reasoning/grids/families';
import { Grid, layoutFor } from '../../../reasoning/grids/grid';
import type { Model } from '../../../reasoning/question';
import { pageOf } from '../rows';

interface GridSource {
  formula: Formula;
  model?: Model;
  pins: readonly number[];
}

/** More would keep the Model view waiting for over half a second. */
const MAX_UNASKED_NAMES = 100_000;
const PICTURE_SIZE = 400;
/** A grid with fewer of its cells filled is mostly blank space, and the table says more. */
const LEAST_MAIN_DENSITY = 0.25;

export function gridPagesOf(
  source: () => GridSource,
): Handlers<Pick<RunQueries, keyof RunQueries & `grid${string}`>> {
  let known: ModelGrids | undefined;
  const grids = (): ModelGrids => (known ??= new ModelGrids(source().formula));
  return {
    gridFamilies: ({ isAskedFor }) => {
      const { size } = source().formula.names.byVariable;
      if (size <= MAX_UNASKED_NAMES || (size <= MAX_GRID_NAMES && (isAskedFor || known)))
        return grids().summary(source());
      return { families: [], areMain: false, otherCount: size, isDeferred: size <= MAX_GRID_NAMES };
    },
    gridWindow: (request) => grids().window(request, source()),
    gridEntries: (request) => grids().entries(request, source()),
    gridPicture: (choice) => grids().picture(choice, source()),
  };
}

/** The grids of the Model view. Their layouts are chosen for the first model, so a pin does not reshape them. */
class ModelGrids {
  private readonly families: Family[];
  private described?: { summary: GridFamilies; hadModel: boolean };
  private last?: { key: string; grid: Grid; headerWidth: number; columnWidth: number };

  constructor(private readonly formula: Formula) {
    const named = findFamilies(formula);
    const unnamed = named.length > 0 ? unnamedFamily(formula) : undefined;
    this.families = unnamed ? [...named, unnamed] : named;
  }

  summary({ model }: GridSource): GridFamilies {
    if (!this.described || (model && !this.described.hadModel))
      this.described = { summary: this.describe(model), hadModel: model !== undefined };
    return this.described.summary;
  }

  window(request: GridWindowRequest, source: GridSource): GridWindow {
    const { grid, headerWidth, columnWidth } = this.laidOut(request);
    const rows = pageOf(grid.rows.length, request.rows, (row) => row).rows;
    const columns = pageOf(grid.columns.length, request.columns, (column) => column).rows;
    const entryOf = entriesIn(grid, source);
    const cellAt = (row: number, column: number): GridCell | null => {
      const members = grid.membersAt(row, column);
      if (members.length === 0) return null;
      const entries = members.map(entryOf).filter((each) => !grid.content || each.value || 'pinned' in each);
      return { name: nameOf(grid.family, members[0], grid.layout.content), entries };
    };
    return {
      rowCount: grid.rows.length,
      columnCount: grid.columns.length,
      corner: grid.corner,
      isWave: grid.isWave,
      headerWidth,
      columnWidth,
      firstRow: rows[0] ?? 0,
      firstColumn: columns[0] ?? 0,
      rows: rows.map((row) => grid.rows[row]),
      columns: columns.map((column) => grid.columns[column]),
      cells: rows.map((row) => columns.map((column) => cellAt(row, column))),
    };
  }

  /** All the variables of one cell, true or not. */
  entries(request: GridChoice & { row: number; column: number }, source: GridSource): GridEntry[] {
    const { grid } = this.laidOut(request);
    return grid.membersAt(request.row, request.column).map(entriesIn(grid, source));
  }

  picture(choice: GridChoice, { model }: GridSource): GridPicture {
    const { grid } = this.laidOut(choice);
    const { content, rows, columns } = grid;
    const [height, width] = [rows, columns].map(({ length }) => Math.min(length, PICTURE_SIZE));
    const sums = new Float64Array(width * height);
    grid.family.variables.forEach((variable, member) => {
      if (model?.[variable] !== 1) return;
      const [row, column] = grid.positionOf(member);
      const dot =
        Math.floor((row * height) / rows.length) * width + Math.floor((column * width) / columns.length);
      sums[dot] += content ? (content.places[member] + 1) / content.values.length : 1;
    });
    const cellsInDot = (rows.length * columns.length) / sums.length;
    // A lone true cell among thousands must still show.
    const shades = Array.from(sums, (sum) => sum && Math.round(80 + 175 * Math.min(1, sum / cellsInDot)));
    return { rowCount: rows.length, columnCount: columns.length, width, height, shades };
  }

  private describe(model: Model | undefined): GridFamilies {
    let [inFamilies, wellShown, named] = [0, 0, 0];
    const families = this.families.map((family) => {
      const layout = layoutFor(family, model);
      const size = family.isHelper ? 0 : family.variables.length;
      inFamilies += size;
      if (size > 0 && new Grid(family, layout).density >= LEAST_MAIN_DENSITY) wellShown += size;
      const indices = family.axes.map((_, at) => axisName(family, at));
      return { title: titleOf(family), indices, isHelper: family.isHelper, layout };
    });
    for (const name of this.formula.names.byVariable.values()) if (!isHelperName(name)) named++;
    return { families, areMain: 2 * wellShown > named, otherCount: named - inFamilies };
  }

  private laidOut({ family, layout }: GridChoice): NonNullable<ModelGrids['last']> {
    const key = JSON.stringify([family, layout]);
    if (this.last?.key === key) return this.last;
    if (!this.families[family]) throw new Error('There is no such grid.');
    const grid = new Grid(this.families[family], layout);
    const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
    const [rows, columns] = [grid.rows, grid.columns].map((headers) => headers.map(({ text }) => text));
    const headerWidth = Math.max(widest(rows), grid.corner.length);
    const columnWidth = Math.max(widest(columns), widest(grid.content?.values ?? []));
    return (this.last = { key, grid, headerWidth, columnWidth });
  }
}

function entriesIn(grid: Grid, { model, pins }: GridSource): (member: number) => GridEntry {
  const pinned = new Map(pins.map((literal) => [Math.abs(literal), literal > 0]));
  return (member) => {
    const variable = grid.family.variables[member];
    const entry = { variable, text: grid.textOf(member), value: model && model[variable] > 0 };
    return pinned.has(variable) ? { ...entry, pinned: pinned.get(variable) } : entry;
  };
}
