/** The tables that local search works on. */
import { rowCount, type ClauseList } from '../../dimacs/formula';

/** A set of small numbers, with a random member at hand. */
export class Bag {
  readonly items: Int32Array;
  size = 0;
  /** One more than the index of each member, and 0 for the rest. */
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity);
  }

  add(item: number): void {
    if (this.places[item] !== 0) return;
    this.items[this.size++] = item;
    this.places[item] = this.size;
  }

  remove(item: number): void {
    const place = this.places[item];
    if (place === 0) return;
    const last = this.items[--this.size];
    this.items[place - 1] = last;
    this.places[last] = place;
    this.places[item] = 0;
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = 0;
  }
}

export function slotOf(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/** The lists as one, with each variable once in a clause. A clause that always holds is left empty. */
export function withoutRepeats(lists: ClauseList[], variableCount: number): ClauseList {
  const literals = new Int32Array(lists.reduce((sum, list) => sum + list.literals.length, 0));
  const offsets = new Int32Array(lists.reduce((sum, list) => sum + rowCount(list), 1));
  const lastClause = new Int32Array(2 * variableCount + 2).fill(-1);
  let [clause, end] = [0, 0];
  for (const list of lists) {
    for (let row = 0; row < rowCount(list); row++) {
      let alwaysHolds = false;
      for (let at = list.offsets[row]; at < list.offsets[row + 1]; at++) {
        const slot = slotOf(list.literals[at]);
        alwaysHolds ||= lastClause[slot ^ 1] === clause;
        if (lastClause[slot] !== clause) literals[end++] = list.literals[at];
        lastClause[slot] = clause;
      }
      if (alwaysHolds) end = offsets[clause];
      offsets[++clause] = end;
    }
  }
  return { variableCount, literals: literals.subarray(0, end), offsets };
}

export function indexByLiteral(list: ClauseList): { occurrences: Int32Array; starts: Int32Array } {
  const { literals, offsets } = list;
  const starts = new Int32Array(2 * list.variableCount + 3);
  for (let at = 0; at < literals.length; at++) starts[slotOf(literals[at])]++;
  for (let slot = 1; slot < starts.length; slot++) starts[slot] += starts[slot - 1];
  const occurrences = new Int32Array(literals.length);
  for (let clause = 0; clause < rowCount(list); clause++) {
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++)
      occurrences[--starts[slotOf(literals[at])]] = clause;
  }
  return { occurrences, starts };
}
