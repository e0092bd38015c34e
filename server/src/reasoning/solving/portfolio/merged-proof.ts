/**
 * One DRAT proof from several engines. A checker keeps a multiset of clauses, so each engine gets a copy of its
 * own of every clause that it is given, and deletes only its own. A step that was RUP among one engine's clauses
 * is still RUP among those of all, in whatever order the engines' steps are interleaved.
 */
import { rowCount, type ClauseList } from '../../../dimacs/formula';
import { joinBytes } from '../../../protocol/handed-file';
import { StepWriter } from '../../../solver/proof/writing/step-writer';

const DELETION = 'd'.charCodeAt(0);
const ROWS_A_PIECE = 1 << 14;

/** Steps that add each input clause once more. */
export function* inputAsSteps(cnf: ClauseList): Iterable<Uint8Array> {
  const writer = new StepWriter(true);
  for (let row = 0; row < rowCount(cnf); row++) {
    writer.marker('a');
    writer.list(cnf.literals.subarray(cnf.offsets[row], cnf.offsets[row + 1]));
    if (row % ROWS_A_PIECE === ROWS_A_PIECE - 1) yield writer.take();
  }
  yield writer.take();
}

/** Steps that add or delete the clauses of a batch. Units stay, since checkers differ on what their deletion means. */
export function batchAsSteps(batch: Int32Array, kind: 'a' | 'd'): Uint8Array {
  const writer = new StepWriter(true);
  for (let at = 0; at < batch.length; at += 2 + batch[at + 1]) {
    if (kind === 'd' && batch[at + 1] < 2) continue;
    writer.marker(kind);
    writer.list(batch.subarray(at + 2, at + 2 + batch[at + 1]));
  }
  return writer.take();
}

export function clauseCountOf(batch: Int32Array): number {
  let count = 0;
  for (let at = 0; at < batch.length; at += 2 + batch[at + 1]) count++;
  return count;
}

/**
 * Takes the deletions out of binary DRAT, so that a shared clause can be copied even if its engine has forgotten it
 * since. One that names a variable above `variableCount` stays in place: such a clause is never shared, and a
 * later RAT step may rely on its being gone.
 */
export function putOffDeletions(
  pieces: readonly Uint8Array[],
  variableCount: number,
): { steps: Uint8Array; deletions: Uint8Array } {
  const bytes = joinBytes(pieces);
  if (variableCount === 0) return { steps: bytes, deletions: new Uint8Array() };
  const deletions = new Uint8Array(bytes.length);
  let kept = 0;
  let deleted = 0;
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0, start) + 1;
    if (bytes[start] === DELETION && highestVariable(bytes, start + 1, end) <= variableCount) {
      while (start < end) deletions[deleted++] = bytes[start++];
    } else {
      while (start < end) bytes[kept++] = bytes[start++];
    }
  }
  return { steps: bytes.subarray(0, kept), deletions: deletions.slice(0, deleted) };
}

function highestVariable(bytes: Uint8Array, from: number, to: number): number {
  let highest = 0;
  for (let at = from, code = 0, shift = 0; at < to; at++) {
    code |= (bytes[at] & 0x7f) << shift;
    shift += 7;
    if (bytes[at] >= 0x80) continue;
    highest = Math.max(highest, code >>> 1);
    code = shift = 0;
  }
  return highest;
}
