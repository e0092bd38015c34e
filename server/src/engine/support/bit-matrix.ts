import { newInts, renewInts, type IntArray } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';

export const NO_COLUMN: i32 = -1;

/** The index of the lowest bit that is set. @inline */
export function lowestBit(word: i32): i32 {
  return 31 - (Math.clz32(word & -word) as i32);
}

/** A matrix over GF(2), 32 columns to a word. */
export class BitMatrix {
  words: IntArray = newInts(0);
  rowCount: i32 = 0;
  /** The words in a row. */
  width: i32 = 0;

  /** Makes it all zeros. */
  reset(rowCount: i32, columnCount: i32): void {
    this.rowCount = rowCount;
    this.width = (columnCount + 31) >> 5;
    this.words = renewInts(this.words, rowCount * this.width);
  }

  /** @inline */
  get(row: i32, column: i32): i32 {
    return (this.words[row * this.width + (column >> 5)] >> (column & 31)) & 1;
  }

  /** @inline */
  flip(row: i32, column: i32): void {
    this.words[row * this.width + (column >> 5)] ^= 1 << (column & 31);
  }

  /** The first column from `from` up to `to` in which the row has a 1, or NO_COLUMN. */
  next(row: i32, from: i32, to: i32): i32 {
    for (let column = from; column < to; column = (column | 31) + 1) {
      const bits = this.words[row * this.width + (column >> 5)] >> (column & 31);
      if (bits !== 0) return column + lowestBit(bits) < to ? column + lowestBit(bits) : NO_COLUMN;
    }
    return NO_COLUMN;
  }

  /** Lists the columns from `from` up to `to` in which any of the rows has a 1. */
  listUsedColumns(rows: IntList, from: i32, to: i32, into: IntList): void {
    into.clear();
    for (let column = from; column < to; column++) {
      let index = 0;
      while (index < rows.size && this.get(rows.get(index), column) === 0) index++;
      if (index < rows.size) into.push(column);
    }
  }

  /** Adds the row to every other that has a 1 in the column. Returns the work, in ticks. */
  pivot(row: i32, column: i32): i32 {
    const words = this.words;
    const width = this.width;
    let additions = 0;
    for (let other = 0; other < this.rowCount; other++) {
      if (other === row || this.get(other, column) === 0) continue;
      for (let word = 0; word < width; word++) words[other * width + word] ^= words[row * width + word];
      additions++;
    }
    return (this.rowCount >> (width < 16 ? 3 : 1)) + ((additions * (width + 4)) >> 4);
  }
}
