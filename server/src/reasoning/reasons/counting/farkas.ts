/**
 * Finds multipliers with which inequalities add up to a contradiction. If they have no solution even in
 * fractions, such multipliers exist (Farkas' lemma), and the dual simplex method ends on them. It works in
 * floating point and takes rows in only once they are violated; the caller checks the result in integers.
 */
import type { Task } from '../../../solver/task';
import { fingerprint } from '../../../structure/patterns/residue';
import type { System } from './system';

const MOST_COLUMNS = 5000;
const MOST_CELLS = 4_000_000;
const MOST_WORK = 600_000_000;
const WORK_A_SLICE = 400_000;
const ROWS_TAKEN_AT_ONCE = 64;
const TOLERANCE = 1e-7;
const LARGEST_DENOMINATOR = 1000;

/** By row. */
export type Multipliers = Map<number, number>;

/** Whole multipliers to try, the neatest first. */
export function* findMultipliers(system: System<unknown>, rows: readonly number[]): Task<Multipliers[]> {
  const columns = new Map<number, number>();
  for (const row of rows) {
    for (const literal of system.literalsOf(row))
      if (!columns.has(Math.abs(literal))) columns.set(Math.abs(literal), columns.size);
    if (columns.size > MOST_COLUMNS) return [];
  }
  const tableau = new Tableau(system, rows, columns);
  for (let sliceEnd = WORK_A_SLICE; tableau.work < MOST_WORK;) {
    const violated = tableau.mostViolated();
    if (violated === undefined && !tableau.takeViolatedRows()) break;
    if (violated !== undefined && !tableau.repair(violated))
      return roundings(tableau.multipliersOf(violated));
    for (; sliceEnd < tableau.work; sliceEnd += WORK_A_SLICE) yield;
  }
  return [];
}

function roundings(exact: Multipliers): Multipliers[] {
  const values = [...exact.values()];
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const isWhole = (scale: number): boolean =>
    values.every((value) => Math.abs((scale * value) / least - Math.round((scale * value) / least)) < 1e-5);
  let denominator = 1;
  while (denominator < LARGEST_DENOMINATOR && !isWhole(denominator)) denominator++;
  return [denominator, 1e6, 1e9]
    .map((scale) => new Map(Array.from(exact, ([row, value]) => [row, Math.round((scale * value) / least)])))
    .filter((rounded) => [...rounded.values()].every(Number.isSafeInteger));
}

/** One of the formula's variables, between 0 and 1, or the left side of a row, which has only a lower bound. */
interface Unknown {
  value: number;
  lower: number;
  upper: number;
  /** Its row of the tableau if it is basic, and otherwise its column. */
  place: number | Float64Array;
  row?: number;
}

class Tableau {
  work = 0;
  private readonly variables: Unknown[];
  private readonly nonbasic: Unknown[];
  private readonly basic: Unknown[] = [];
  /** The reduced costs. Any costs do, and unequal ones keep the method from going in circles. */
  private readonly costs: Float64Array;
  private readonly waiting: Set<number>;

  constructor(
    private readonly system: System<unknown>,
    rows: readonly number[],
    private readonly columns: Map<number, number>,
  ) {
    this.variables = Array.from(columns.values(), (place) => ({ value: 0, lower: 0, upper: 1, place }));
    this.nonbasic = [...this.variables];
    this.costs = Float64Array.from(columns.keys(), (variable) => 1 + fingerprint(variable) / 2 ** 44);
    this.waiting = new Set(rows);
  }

  mostViolated(): Unknown | undefined {
    let [worst, most]: [Unknown | undefined, number] = [undefined, TOLERANCE];
    for (const unknown of this.basic) {
      const violation = Math.max(unknown.lower - unknown.value, unknown.value - unknown.upper);
      if (violation > most) [worst, most] = [unknown, violation];
    }
    return worst;
  }

  /** False if the present values satisfy all rows, or if there is no room for more. */
  takeViolatedRows(): boolean {
    const violated: [row: number, by: number][] = [];
    for (const row of this.waiting) {
      let shortfall = this.system.needs[row] / this.scaleOf(row);
      this.forEachTerm(
        row,
        ({ value }, weight) => (shortfall -= weight > 0 ? weight * value : weight * (value - 1)),
      );
      if (shortfall > TOLERANCE) violated.push([row, shortfall]);
    }
    for (const [row] of violated.sort((a, b) => b[1] - a[1]).slice(0, ROWS_TAKEN_AT_ONCE)) this.take(row);
    return violated.length > 0 && this.basic.length * this.columns.size < MOST_CELLS;
  }

  /** Brings a basic unknown to its bound by one pivot. False if no column can move it that way. */
  repair(leaving: Unknown): boolean {
    const cells = leaving.place as Float64Array;
    const target = leaving.value < leaving.lower ? leaving.lower : leaving.upper;
    const direction = Math.sign(target - leaving.value);
    let [column, leastRatio] = [-1, Infinity];
    for (const [index, { value, lower }] of this.nonbasic.entries()) {
      const gain = direction * cells[index] * (value === lower ? 1 : -1);
      const ratio = (Math.abs(this.costs[index]) + TOLERANCE) / gain;
      if (gain > TOLERANCE && ratio < leastRatio) [column, leastRatio] = [index, ratio];
    }
    if (column < 0) return false;
    const change = (target - leaving.value) / cells[column];
    for (const unknown of this.basic) unknown.value += change * (unknown.place as Float64Array)[column];
    this.nonbasic[column].value += change;
    leaving.value = target;
    this.pivot(leaving, column);
    return true;
  }

  multipliersOf(violated: Unknown): Multipliers {
    const multipliers: Multipliers = new Map();
    if (violated.row !== undefined) multipliers.set(violated.row, 1 / this.scaleOf(violated.row));
    for (const [index, { row }] of this.nonbasic.entries()) {
      const size = Math.abs((violated.place as Float64Array)[index]);
      if (row !== undefined && size > TOLERANCE) multipliers.set(row, size / this.scaleOf(row));
    }
    return multipliers;
  }

  private take(row: number): void {
    const cells = new Float64Array(this.columns.size);
    const lower = this.system.needs[row] / this.scaleOf(row);
    const unknown: Unknown = { value: 0, lower, upper: Infinity, place: cells, row };
    this.forEachTerm(row, ({ value, place }, weight) => {
      unknown.value += weight * value;
      unknown.lower += Math.min(weight, 0);
      if (typeof place === 'number') cells[place] += weight;
      else this.addRow(cells, place, weight);
    });
    this.waiting.delete(row);
    this.basic.push(unknown);
  }

  private pivot(leaving: Unknown, column: number): void {
    const entering = this.nonbasic[column];
    const cells = leaving.place as Float64Array;
    const pivot = cells[column];
    cells[column] = -1;
    for (let index = 0; index < cells.length; index++) cells[index] /= -pivot;
    for (const other of [this.costs, ...this.basic.map(({ place }) => place as Float64Array)]) {
      const factor = other[column];
      if (other === cells || factor === 0) continue;
      other[column] = 0;
      if (Math.abs(factor) > TOLERANCE ** 2) this.addRow(other, cells, factor);
    }
    this.work += 10 * (cells.length + this.basic.length);
    this.basic[this.basic.indexOf(leaving)] = entering;
    this.nonbasic[column] = leaving;
    [entering.place, leaving.place] = [cells, column];
  }

  private addRow(target: Float64Array, source: Float64Array, factor: number): void {
    for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
    this.work += target.length;
  }

  /** A negative literal's weight comes negated. */
  private forEachTerm(row: number, visit: (variable: Unknown, weight: number) => void): void {
    const [weights, scale] = [this.system.weights.get(row), this.scaleOf(row)];
    this.work += 40 * this.system.sizeOf(row);
    this.system.literalsOf(row).forEach((literal, index) => {
      const variable = this.variables[this.columns.get(Math.abs(literal)) ?? 0];
      visit(variable, (Math.sign(literal) * (weights?.[index] ?? 1)) / scale);
    });
  }

  private scaleOf(row: number): number {
    return this.system.weights.get(row)?.reduce((a, b) => Math.max(a, b), 0) ?? 1;
  }
}
