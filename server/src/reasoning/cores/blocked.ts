/**
 * Blocked clause elimination (Järvisalo, Biere and Heule, TACAS 2010). A clause is blocked if all its resolvents on
 * one of its literals are tautologies, as when that literal is pure. Such a clause is in no MUS, so it can go without
 * a search. Dropping one clause of a gate or of a cardinality encoding often blocks a whole chain of others.
 */
import { rowCount, type ClauseList } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import { extractRows } from '../../propagation/extract';
import { indexOccurrences, slotOf, type Occurrences } from '../../propagation/occurrences';

/** A literal whose negation is in more clauses than this is only tested for being pure. */
const MAX_PARTNERS = 64;

/** Any subset of `rows` is satisfiable exactly when its part in the result is. */
export function* withoutBlockedClauses(cnf: ClauseList, rows: Int32Array): Task<Int32Array> {
  const { list } = extractRows(cnf, rows);
  const blocked = new BlockedClauses(list, yield* indexOccurrences(list));
  yield* blocked.eliminate();
  return rows.filter((_, clause) => !blocked.isRemoved[clause]);
}

export class BlockedClauses {
  /** 1 for each clause that has been removed, by the caller or because it is blocked. */
  readonly isRemoved: Uint8Array;
  /** By slot, the number of remaining clauses that have the literal. */
  private readonly counts: Int32Array;
  /** The slots of the literals that may block a clause now. */
  private readonly pending: number[];
  private readonly isPending: Uint8Array;
  /** By slot, the last tested clause that has the literal. */
  private readonly markedBy: Int32Array;

  constructor(
    private readonly list: ClauseList,
    private readonly occurrences: Occurrences,
  ) {
    const { starts } = occurrences;
    this.isRemoved = new Uint8Array(rowCount(list));
    this.counts = Int32Array.from(starts.subarray(1), (end, slot) => end - starts[slot]);
    this.pending = [...this.counts.keys()];
    this.isPending = new Uint8Array(this.counts.length).fill(1);
    this.markedBy = new Int32Array(this.counts.length).fill(-1);
  }

  remove(clause: number): void {
    if (this.isRemoved[clause]) return;
    this.isRemoved[clause] = 1;
    const { literals, offsets } = this.list;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      const slot = slotOf(literals[at]);
      this.counts[slot]--;
      if (!this.isPending[slot ^ 1]) this.pending.push(slot ^ 1);
      this.isPending[slot ^ 1] = 1;
    }
  }

  /** Removes clauses until none is blocked, and tells `onBlocked` of each. */
  *eliminate(onBlocked?: (clause: number) => void): Task<void> {
    const { starts, rows } = this.occurrences;
    for (let slot = this.pending.pop(), step = 0; slot !== undefined; slot = this.pending.pop()) {
      this.isPending[slot] = 0;
      const isPure = this.counts[slot ^ 1] === 0;
      if (!isPure && starts[(slot ^ 1) + 1] - starts[slot ^ 1] > MAX_PARTNERS) continue;
      for (let at = starts[slot]; at < starts[slot + 1]; at++) {
        if (isPauseDue(step++)) yield;
        if (this.isRemoved[rows[at]] || !(isPure || this.isBlockedOn(rows[at], slot))) continue;
        this.remove(rows[at]);
        onBlocked?.(rows[at]);
      }
    }
  }

  private isBlockedOn(clause: number, slot: number): boolean {
    const { literals, offsets } = this.list;
    const { starts, rows } = this.occurrences;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++)
      this.markedBy[slotOf(literals[at])] = clause;
    for (let at = starts[slot ^ 1]; at < starts[(slot ^ 1) + 1]; at++) {
      if (!this.isRemoved[rows[at]] && !this.clashesElsewhere(rows[at], clause, slot)) return false;
    }
    return true;
  }

  private clashesElsewhere(partner: number, clause: number, slot: number): boolean {
    const { literals, offsets } = this.list;
    for (let at = offsets[partner]; at < offsets[partner + 1]; at++) {
      const negation = slotOf(-literals[at]);
      if (negation !== slot && this.markedBy[negation] === clause) return true;
    }
    return false;
  }
}
