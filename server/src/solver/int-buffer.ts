import { firstWhere } from '../dimacs/first-where';

/** A growing Int32Array. */
export class IntBuffer {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    this.reserve(this.size + 1);
    this.items[this.size++] = item;
  }

  append(items: ArrayLike<number>): void {
    this.reserve(this.size + items.length);
    for (let index = 0; index < items.length; index++) this.items[this.size++] = items[index];
  }

  /** Adds zeros up to the size. */
  padTo(size: number): void {
    this.reserve(size);
    this.size = size;
  }

  /** The items must be sorted, and the first at most the value. */
  lastIndexAtMost(value: number): number {
    return firstWhere(this.size, (index) => this.items[index] > value) - 1;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.size);
  }

  private reserve(size: number): void {
    if (size <= this.items.length) return;
    const grown = new Int32Array(Math.max(size, Math.ceil(1.5 * this.items.length)));
    grown.set(this.items);
    this.items = grown;
  }
}
