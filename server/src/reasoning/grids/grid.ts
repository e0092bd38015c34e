/** Lays a family out in rows and columns, and chooses the layout that suits a model. */
import type { GridHeader, GridLayout } from '../../protocol/grid';
import type { Model } from '../question';
import type { Axis, Family } from './families';

/** The rows, or the columns. */
interface Side {
  headers: GridHeader[];
  /** For each variable of the family, its place in `headers`. */
  places: Int32Array;
}

/** A longer list of plain values is folded into rows of ten. */
const LONGEST_STRIP = 12;
const BOARD_LABEL = /^(?:r|c|row|col|column|x|y|)$/i;

export class Grid {
  readonly rows: GridHeader[];
  readonly columns: GridHeader[];
  readonly corner: string;
  readonly isWave: boolean;
  readonly content?: Axis;
  private readonly sides: [rows: Side, columns: Side];
  /** Each cell's variables, as a linked list of their places in the family. Most cells of a grid may be empty. */
  private readonly firsts = new Map<number, number>();
  private readonly nexts: Int32Array;

  constructor(
    readonly family: Family,
    readonly layout: GridLayout,
  ) {
    const { axes, variables } = family;
    this.content = axes[layout.content ?? -1];
    const across = axes.filter((axis, at) => at === layout.across && axis !== this.content);
    const down = axes.filter((axis) => axis !== this.content && axis !== across[0]);
    const [rowAxes, columnAxes] = layout.isSwapped ? [across, down] : [down, across];
    const folded = axes.length === 1 && across.length === 1 ? inTens(axes[0]) : undefined;
    if (folded && layout.isSwapped) folded.reverse();
    this.sides = folded ?? [sideOf(family, rowAxes, true), sideOf(family, columnAxes, false)];
    [this.rows, this.columns] = this.sides.map(({ headers }) => headers);
    this.corner = columnAxes.length === 1 && !folded ? columnAxes[0].label : '';
    this.isWave = !this.content && columnAxes.length === 1 && columnAxes[0].isTime;
    if (this.content && columnAxes.length === 0) this.columns[0].text = this.content.label;
    this.markBoxes();
    this.nexts = new Int32Array(variables.length);
    for (let member = variables.length - 1; member >= 0; member--) {
      const [row, column] = this.positionOf(member);
      const cell = row * this.columns.length + column;
      this.nexts[member] = this.firsts.get(cell) ?? -1;
      this.firsts.set(cell, member);
    }
  }

  /** The share of the cells that have a variable. */
  get density(): number {
    return this.firsts.size / (this.rows.length * this.columns.length);
  }

  positionOf(member: number): [row: number, column: number] {
    return [this.sides[0].places[member], this.sides[1].places[member]];
  }

  /** The places in the family of a cell's variables, in the order of the content index. */
  membersAt(row: number, column: number): number[] {
    const members: number[] = [];
    let member = this.firsts.get(row * this.columns.length + column) ?? -1;
    for (; member >= 0; member = this.nexts[member]) members.push(member);
    const places = this.content?.places;
    return places ? members.sort((one, other) => places[one] - places[other]) : members;
  }

  /** The member's value of the content index. */
  textOf(member: number): string | undefined {
    return this.content?.values[this.content.places[member]];
  }

  /** Whether the cell's variable is true, or its true values of the content index. Null if it has no variable. */
  valueAt(row: number, column: number, model: Model): boolean | string | null {
    const members = this.membersAt(row, column);
    if (members.length === 0) return null;
    const holding = members.filter((member) => model[this.family.variables[member]] > 0);
    return this.content ? holding.map((member) => this.textOf(member)).join(',') : holding.length > 0;
  }

  /** A square of side n², filled with n² values, is a Sudoku. */
  private markBoxes(): void {
    const size = this.content?.values.length ?? 0;
    const box = Math.sqrt(size);
    const isSudoku =
      this.family.axes.length === 3 && this.rows.length === size && this.columns.length === size;
    if (!isSudoku || !Number.isInteger(box) || this.family.axes.some(({ values }) => !/^\d/.test(values[0])))
      return;
    for (let at = box; at < size; at += box) this.rows[at].startsBlock = this.columns[at].startsBlock = true;
  }
}

/** Numbers the combinations of these indices that occur, in order. Returns each variable's number. */
function rankCombinations(count: number, axes: Axis[]): Int32Array {
  let ranks: Int32Array = new Int32Array(count);
  axes.forEach(({ values, places }, at) => {
    if (at === 0) return void (ranks = places);
    const keys = Float64Array.from(ranks, (rank, member) => rank * values.length + places[member]);
    const rankOf = new Map<number, number>();
    for (const key of keys.slice().sort()) if (!rankOf.has(key)) rankOf.set(key, rankOf.size);
    ranks = Int32Array.from(keys, (key) => rankOf.get(key) ?? 0);
  });
  return ranks;
}

function sideOf({ variables }: Family, axes: Axis[], isRows: boolean): Side {
  const places = rankCombinations(variables.length, axes);
  const examples = new Int32Array(places.reduce((most, place) => Math.max(most, place), 0) + 1);
  places.forEach((place, member) => (examples[place] = member));
  // Narrow columns show more, so their one label goes in the corner.
  const isLabelled = isRows || axes.length > 1;
  const outer = axes.length > 1 ? axes[0].places : undefined;
  const headers = Array.from(examples, (member, at): GridHeader => {
    const text = axes
      .map((axis) => (isLabelled ? axis.label : '') + axis.values[axis.places[member]])
      .join(' ');
    return at > 0 && outer && outer[member] !== outer[examples[at - 1]]
      ? { text, startsBlock: true }
      : { text };
  });
  return { headers, places };
}

function inTens({ values, places, label, isTime }: Axis): [Side, Side] | undefined {
  if (isTime || values.length <= LONGEST_STRIP || !values.every((value) => /^(0|[1-9]\d{0,8})$/.test(value)))
    return undefined;
  const numbers = places.map((place) => Number(values[place]));
  const tens = [...new Set(values.map((value) => Math.floor(Number(value) / 10)))];
  const rowOf = new Map(tens.map((ten, row) => [ten, row]));
  return [
    {
      headers: tens.map((ten) => ({ text: `${label}${10 * ten}` })),
      places: numbers.map((number) => rowOf.get(Math.floor(number / 10)) ?? 0),
    },
    {
      headers: Array.from({ length: 10 }, (_, digit) => ({ text: `+${digit}` })),
      places: numbers.map((number) => number % 10),
    },
  ];
}

/** Time runs across, or else the last index does. An index of which exactly one value is true fills the cells. */
export function layoutFor(family: Family, model: Model | undefined): GridLayout {
  const content = contentIndex(family, model);
  const rest = family.axes.map((_, at) => at).filter((at) => at !== content);
  const time = rest.find((at) => family.axes[at].isTime);
  // One index with its values reads best as a list, from the top down.
  const isList = content !== undefined && rest.length === 1 && time === undefined;
  return { across: time ?? rest.at(-1), content, isSwapped: isList };
}

function contentIndex(family: Family, model: Model | undefined): number | undefined {
  const { axes } = family;
  if (axes.length === 1) return undefined;
  if (!model) return axes.length > 2 ? axes.length - 1 : undefined;
  const ranges = axes.map((_, at) => trueCounts(family, at, model));
  const lastFirst = axes.map((_, at) => at).reverse();
  const exact = lastFirst.filter((at) => ranges[at].least === 1 && ranges[at].most === 1);
  if (exact.length === 2 && isBoard(axes)) return undefined;
  // With three indices something must give way, and a blank cell says "none" well: a day off, an empty square.
  const loose = axes.length > 2 ? lastFirst.filter((at) => ranges[at].most === 1) : [];
  const fitting = [...exact, ...loose];
  return fitting.find((at) => !axes[at].isTime) ?? exact.at(0);
}

/** Queens on a chessboard are one to a row, but people want to see the board. */
function isBoard(axes: Axis[]): boolean {
  const isSide = ({ label, values }: Axis): boolean => BOARD_LABEL.test(label) && /^\d/.test(values[0]);
  return axes.length === 2 && axes.every(isSide);
}

/** The fewest and the most true values of one index, over all combinations of the others. */
function trueCounts(
  { axes, variables }: Family,
  index: number,
  model: Model,
): { least: number; most: number } {
  const others = axes.filter((_, at) => at !== index);
  const cells = rankCombinations(variables.length, others);
  const counts = new Int32Array(cells.reduce((most, cell) => Math.max(most, cell), 0) + 1);
  variables.forEach((variable, member) => (counts[cells[member]] += Number(model[variable] > 0)));
  counts.sort();
  return { least: counts[0], most: counts[counts.length - 1] };
}
