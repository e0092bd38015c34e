/**
 * A short proof of a huge formula touches few clauses, and loading all of them into the checker would cost more
 * than the solve. A few sweeps with no index find those that could propagate in any step of it.
 */
import { rowCount, type ClauseList } from '../../dimacs/formula';
import { detectFormat, readerOf } from '../../solver/proof/reading/formats';
import { BadStepError } from '../../solver/proof/reading/step-reader';
import type { ProofStore } from '../../solver/proof/store';
import type { Task } from '../../solver/task';
import { slotOf } from '../../propagation/occurrences';

const MAX_SWEEPS = 16;
const ROWS_A_SLICE = 1 << 17;

/** The clauses within reach of the proof's lemmas and of the units, rising. It stops soon after `limit` of them. */
export function* clausesInReach(cnf: ClauseList, proof: ProofStore, limit: number): Task<Int32Array> {
  const reach = new Reach(cnf);
  for (const literal of lemmaLiterals(cnf, proof)) reach.open(literal);
  for (let sweep = 0, known = -1; sweep < MAX_SWEEPS && reach.rows.length > known; sweep++) {
    known = reach.rows.length;
    for (let from = 0; from < rowCount(cnf) && reach.rows.length < limit; from += ROWS_A_SLICE) {
      reach.sweep(from, Math.min(from + ROWS_A_SLICE, rowCount(cnf)));
      yield;
    }
  }
  return Int32Array.from(reach.rows).sort();
}

function* lemmaLiterals(cnf: ClauseList, { chunks }: ProofStore): Iterable<number> {
  const reader = readerOf(chunks, detectFormat(chunks, rowCount(cnf)));
  try {
    while (reader.next()) if (!reader.isDeletion) yield* reader.literals.view();
  } catch (error) {
    // Another solver's proof may break off after its contradiction.
    if (!(error instanceof BadStepError)) throw error;
  }
}

class Reach {
  readonly rows: number[] = [];
  private readonly mayBeFalse: Uint8Array;
  private readonly isTaken: Uint8Array;

  constructor(private readonly cnf: ClauseList) {
    this.mayBeFalse = new Uint8Array(2 * cnf.variableCount + 2);
    this.isTaken = new Uint8Array(rowCount(cnf));
  }

  /** The literal of a lemma is false while that is checked, and may be true later. */
  open(literal: number): void {
    this.mayBeFalse[slotOf(literal)] = 1;
    this.mayBeFalse[slotOf(-literal)] = 1;
  }

  sweep(from: number, to: number): void {
    const { literals, offsets } = this.cnf;
    const { mayBeFalse } = this;
    for (let row = from; row < to; row++) {
      let forced = 0;
      let at = offsets[row];
      for (; at < offsets[row + 1]; at++) {
        if (mayBeFalse[slotOf(literals[at])] || literals[at] === forced) continue;
        if (forced !== 0) break;
        forced = literals[at];
      }
      if (at === offsets[row + 1]) this.take(row, forced);
    }
  }

  /** With no literal that must be the forced one, any may be. */
  private take(row: number, forced: number): void {
    const { literals, offsets } = this.cnf;
    if (!this.isTaken[row]) this.rows.push(row);
    this.isTaken[row] = 1;
    if (forced !== 0) this.mayBeFalse[slotOf(-forced)] = 1;
    else for (let at = offsets[row]; at < offsets[row + 1]; at++) this.mayBeFalse[slotOf(-literals[at])] = 1;
  }
}
