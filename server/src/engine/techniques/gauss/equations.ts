import { IntList } from '../../../portable/int-list';
import { BitMatrix } from '../../support/bit-matrix';

/** XOR constraints as the rows of a matrix: a column for each variable, and then one for the parity. */
export class Equations {
  readonly matrix: BitMatrix = new BitMatrix();
  readonly variables: IntList = new IntList();
  /** For each row that has been pivoted on: the column that is in no other row, or NO_COLUMN if it is empty. */
  readonly basics: IntList = new IntList();
  private readonly used: IntList = new IntList();

  /** @inline */
  parityOf(row: i32): i32 {
    return this.matrix.get(row, this.variables.size);
  }

  /** Gives the row another basic column. Returns the work, in ticks. */
  pivot(row: i32, column: i32): i32 {
    this.basics.set(row, column);
    return this.matrix.pivot(row, column);
  }

  clear(): void {
    this.matrix.reset(0, 0);
    this.variables.clear();
    this.basics.clear();
  }

  /** Becomes the source's rows that have two variables or more, and none before the column `from`. */
  takeFrom(source: Equations, from: i32): void {
    const width = source.variables.size;
    const rows = this.basics;
    const used = this.used;
    this.clear();
    for (let row = 0; row < source.basics.size; row++) {
      const first = source.matrix.next(row, 0, width);
      if (first >= from && source.matrix.next(row, first + 1, width) >= 0) rows.push(row);
    }
    source.matrix.listUsedColumns(rows, from, width, used);
    for (let column = 0; column < used.size; column++)
      this.variables.push(source.variables.get(used.get(column)));
    used.push(width);
    this.matrix.reset(rows.size, used.size);
    for (let row = 0; row < rows.size; row++) {
      const original = rows.get(row);
      for (let column = 0; column < used.size; column++) {
        if (source.matrix.get(original, used.get(column)) === 1) this.matrix.flip(row, column);
        if (used.get(column) === source.basics.get(original)) this.basics.set(row, column);
      }
    }
  }
}
