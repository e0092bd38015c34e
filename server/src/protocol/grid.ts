/** A family of indexed names, such as `works[3][5]`, laid out as rows and columns. */
import type { PageRange } from './pages';

/** Indices are given by their place in the name, from 0. Those not mentioned here run down the rows. */
export interface GridLayout {
  across?: number;
  /** The index whose true values stand in the cells. Without one, a cell is one variable. */
  content?: number;
  isSwapped?: boolean;
}

export interface GridFamily {
  /** Its first and last names. */
  title: string;
  /** What to call each index. */
  indices: string[];
  isHelper: boolean;
  /** The layout that suits the model. */
  layout: GridLayout;
}

export interface GridFamilies {
  families: GridFamily[];
  /** Whether the grids show most of what the file names, and so are the best first view of a model. */
  areMain: boolean;
  /** The named variables that are in no family. */
  otherCount: number;
  /** There are so many names that they are looked through only when the user asks. */
  isDeferred?: boolean;
}

export interface GridHeader {
  text: string;
  /** A heavier line goes before it: a Sudoku's box starts, or an outer index changes. */
  startsBlock?: boolean;
}

export interface GridCell {
  /** One variable, or the values of the content index that are true or pinned. */
  entries: GridEntry[];
  /** With a content index, the name with `*` in its place. */
  name: string;
}

export interface GridEntry {
  variable: number;
  /** The value of the content index. */
  text?: string;
  /** Absent while there is no model. */
  value?: boolean;
  pinned?: boolean;
}

export interface GridChoice {
  family: number;
  layout: GridLayout;
}

export interface GridWindowRequest extends GridChoice {
  rows: PageRange;
  columns: PageRange;
}

export interface GridWindow {
  rowCount: number;
  columnCount: number;
  /** What the columns count, such as `Slot`. */
  corner: string;
  /** The columns are moments in time, and each row is a signal. */
  isWave: boolean;
  /** The most characters in any row's header, and in any column. */
  headerWidth: number;
  columnWidth: number;
  firstRow: number;
  firstColumn: number;
  rows: GridHeader[];
  columns: GridHeader[];
  /** Null where the file has no such variable. */
  cells: (GridCell | null)[][];
}

/** A whole grid, scaled down to at most a few hundred dots each way. */
export interface GridPicture {
  rowCount: number;
  columnCount: number;
  width: number;
  height: number;
  /** Row by row: 0 where nothing is true, and up to 255 by the share of true cells or the content's rank. */
  shades: number[];
}
