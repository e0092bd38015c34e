/**
 * The assignments that some clauses allow, each with the number of counted literals that are true in it. A
 * variable's values are one column of bits, so that a clause is tested on 32 rows at once.
 */

const MOST_ROWS = 1 << 20;
const MOST_BITS = 1 << 28;

/** The proof may be right, but checking it would take more memory than is allowed. */
export class OutOfRoom extends Error {}

export class Table {
  columns = new Map<number, Int32Array>();
  sums = [0];
  /** The rows that no clause has ruled out. */
  private alive = Int32Array.of(1);
  private sizeWhenMerged = 1;

  /** Every pair of a row of this table and a row of the other. */
  join(other: Table): void {
    const [own, others] = [this.rowsIn(this.alive), other.rowsIn(other.alive)];
    checkSize(own.length * others.length, this.columns.size + other.columns.size);
    const partners = own.flatMap(() => others);
    this.keep(own.flatMap((row) => others.map(() => row)));
    for (const [variable, column] of other.columns) this.columns.set(variable, gather(column, partners));
    partners.forEach((partner, row) => (this.sums[row] += other.sums[partner]));
    this.sizeWhenMerged = this.sums.length;
  }

  /**
   * Gives a new variable each value that `clauses` allow. Where both are allowed and `preferred` is one of its
   * literals, only that one is kept. `counted` is the literal that adds 1 to a row's sum, or 0.
   */
  introduce(variable: number, clauses: readonly number[][], counted: number, preferred: number): void {
    const [canBeTrue, canBeFalse] = [this.alive.slice(), this.alive.slice()];
    for (const clause of clauses) {
      if (!clause.includes(variable)) this.ruleOut(clause, canBeTrue);
      if (!clause.includes(-variable)) this.ruleOut(clause, canBeFalse);
    }
    const either = canBeTrue.map((word, at) => word & canBeFalse[at]);
    this.alive = canBeTrue.map((word, at) => word | canBeFalse[at]);
    const column = preferred > 0 ? canBeTrue : canBeTrue.map((word, at) => word & ~either[at]);
    this.columns.set(variable, column);
    if (preferred === 0) this.copyAsTrue(this.rowsIn(either), variable);
    const values = this.columns.get(variable) ?? column;
    for (let row = 0; counted !== 0 && row < this.sums.length; row++)
      if (bitAt(values, row) === (counted > 0 ? 1 : 0)) this.sums[row]++;
  }

  /** Clears from `mask` the rows in which all literals are false that have a column. */
  ruleOut(clause: readonly number[], mask = this.alive): void {
    const satisfied = new Int32Array(mask.length);
    for (const literal of clause) {
      const column = this.columns.get(Math.abs(literal));
      const flip = literal > 0 ? 0 : -1;
      for (let at = 0; column && at < mask.length; at++) satisfied[at] |= column[at] ^ flip;
    }
    for (let at = 0; at < mask.length; at++) mask[at] &= satisfied[at];
  }

  /** A table of one row gives up its columns, as the literals that are true in it. */
  takeConstants(): number[] {
    if (this.sums.length !== 1) return [];
    const literals = Array.from(this.columns, ([variable, column]) =>
      bitAt(column, 0) ? variable : -variable,
    );
    this.columns.clear();
    return literals;
  }

  get hasGrown(): boolean {
    return this.sums.length > 2 * this.sizeWhenMerged + 32;
  }

  /** Of rows with the same values, keeps the one with the largest sum or, `byParity`, one of each parity. */
  merge(byParity: boolean): void {
    const rows = this.rowsIn(this.alive);
    const width = 1 + Math.ceil(this.columns.size / 16);
    const keys = new Uint16Array(rows.length * width);
    let place = 16;
    for (const column of this.columns.values()) {
      for (let index = 0; index < rows.length; index++)
        keys[index * width + (place >> 4)] |= bitAt(column, rows[index]) << (place & 15);
      place++;
    }
    const best = new Map<string, number>();
    for (const [index, row] of rows.entries()) {
      if (byParity) keys[index * width] = this.sums[row] & 1;
      let key = '';
      for (let at = index * width; at < (index + 1) * width; at++) key += String.fromCharCode(keys[at]);
      const rival = best.get(key);
      if (rival === undefined || this.sums[row] > this.sums[rival]) best.set(key, row);
    }
    if (best.size < this.sums.length) this.keep([...best.values()]);
    this.sizeWhenMerged = best.size;
  }

  private copyAsTrue(rows: number[], variable: number): void {
    const first = this.sums.length;
    checkSize(first + rows.length, this.columns.size);
    const words = wordsFor(first + rows.length);
    if (words > this.alive.length) {
      this.alive = widened(this.alive, words);
      for (const [each, column] of this.columns) this.columns.set(each, widened(column, words));
    }
    for (const [each, column] of this.columns)
      for (let index = 0; index < rows.length; index++)
        if (each === variable || bitAt(column, rows[index])) setBit(column, first + index);
    for (const row of rows) setBit(this.alive, this.sums.push(this.sums[row]) - 1);
  }

  private keep(rows: number[]): void {
    for (const [variable, column] of this.columns) this.columns.set(variable, gather(column, rows));
    this.sums = rows.map((row) => this.sums[row]);
    this.alive = new Int32Array(wordsFor(rows.length));
    for (let row = 0; row < rows.length; row++) setBit(this.alive, row);
  }

  private rowsIn(mask: Int32Array): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.sums.length; row++) if (bitAt(mask, row)) rows.push(row);
    return rows;
  }
}

function checkSize(rows: number, columns: number): void {
  if (rows > MOST_ROWS || rows * columns > MOST_BITS) throw new OutOfRoom();
}

function gather(column: Int32Array, rows: readonly number[]): Int32Array {
  const gathered = new Int32Array(wordsFor(rows.length));
  for (let index = 0; index < rows.length; index++)
    gathered[index >> 5] |= bitAt(column, rows[index]) << (index & 31);
  return gathered;
}

function widened(column: Int32Array, words: number): Int32Array<ArrayBuffer> {
  const wide = new Int32Array(words);
  wide.set(column);
  return wide;
}

function wordsFor(rows: number): number {
  return (rows + 31) >> 5;
}

function bitAt(column: Int32Array, row: number): number {
  return (column[row >> 5] >>> (row & 31)) & 1;
}

function setBit(column: Int32Array, row: number): void {
  column[row >> 5] |= 1 << (row & 31);
}
