/** Union-find over the numbers below `size`. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parents[item] = item;
  }

  find(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  /** The set keeps the representative of `kept`. */
  join(kept: number, other: number): void {
    this.parents[this.find(other)] = this.find(kept);
  }
}
