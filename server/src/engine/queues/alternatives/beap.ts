import { ArrayQueue } from './array-queue';

function rowOf(position: i32): i32 {
  return Math.trunc((Math.sqrt(8 * (position as f64) + 1) - 1) / 2) as i32;
}

/**
 * A bi-parental heap (Munro and Suwanda): a triangle whose row r holds r + 1 items, each below its two
 * neighbours in the row above. A step takes O(√n).
 */
export class Beap extends ArrayQueue {
  insert(item: i32): void {
    this.siftUp(item, this.size++);
  }

  raise(item: i32): void {
    this.siftUp(item, this.places[item] - 1);
  }

  peek(_increment: f64): i32 {
    return this.items[0];
  }

  pop(): void {
    this.places[this.items[0]] = 0;
    if (--this.size > 0) this.siftDown(this.items[this.size], 0);
  }

  rebuild(): void {
    for (let position = 1; position < this.size; position++) this.siftUp(this.items[position], position);
  }

  private siftUp(item: i32, position: i32): void {
    const items = this.items;
    let row = rowOf(position);
    let rowStart = (row * (row + 1)) >> 1;
    for (; row > 0; row--) {
      const left = position > rowStart ? position - row - 1 : position - row;
      const right = position < rowStart + row ? position - row : left;
      const weaker = this.isBefore(items[left], items[right]) ? right : left;
      if (!this.isBefore(item, items[weaker])) break;
      this.put(items[weaker], position);
      position = weaker;
      rowStart -= row;
    }
    this.put(item, position);
  }

  private siftDown(item: i32, position: i32): void {
    const items = this.items;
    for (let row = 0; position + row + 1 < this.size; row++) {
      let child = position + row + 1;
      if (child + 1 < this.size && this.isBefore(items[child + 1], items[child])) child++;
      if (!this.isBefore(items[child], item)) break;
      this.put(items[child], position);
      position = child;
    }
    this.put(item, position);
  }
}
