/** That `row` forces `literal`. A literal of 0 means that the row is violated. */
export interface Implication {
  literal: number;
  row: number;
  rank: number;
}

const LAST_RANK = 4095;

/** Implications that wait their turn: lowest rank first, and in order of arrival within a rank. */
export class Agenda {
  private buckets: { items: Implication[]; next: number }[] = [];
  private lowest = 0;

  push(implication: Implication): void {
    const rank = Math.min(implication.rank, LAST_RANK);
    (this.buckets[rank] ??= { items: [], next: 0 }).items.push(implication);
    this.lowest = Math.min(this.lowest, rank);
  }

  pop(): Implication | undefined {
    for (; this.lowest < this.buckets.length; this.lowest++) {
      const bucket = this.buckets[this.lowest];
      if (bucket && bucket.next < bucket.items.length) return bucket.items[bucket.next++];
    }
    return undefined;
  }

  clear(): void {
    this.buckets = [];
    this.lowest = 0;
  }
}
