/**
 * Recovers the constraints behind a formula's clauses: at most and at least k, in any encoding, and XOR. What
 * is not recognised remains its clauses, so nothing is lost by failing.
 */
import { ConstraintKind, kindOf, type Formula } from '../dimacs/formula';
import { IntBuffer } from '../solver/int-buffer';
import type { Task } from '../solver/task';
import { readBlocks, type RecoverySettings } from './blocks/read-blocks';
import type { Block, Recovered } from './constraint';
import { residueOf } from './patterns/residue';
import { findSubsetEncodings } from './patterns/subsets';
import { findXors } from './patterns/xors';

export interface Structure {
  /** Pairwise at-most-one is not among them: its cliques overlap, so `ConflictGraph` finds those as needed. */
  constraints: Recovered[];
  /** The blocks that are no such constraint, such as the gates of an expression. Only names can show these. */
  otherBlocks: Block[];
  isHelper: Uint8Array;
  /** By row: whether one of `constraints` stands for it. */
  isCovered: Uint8Array;
  /** Whether the helpers that were found are those of counters, and no further guess at them is needed. */
  isSettled: boolean;
  /** The rows below this have been read: all, unless it had `enough` sooner. */
  end: number;
}

export function* recover(formula: Formula, settings: RecoverySettings = {}): Task<Structure> {
  const {
    constraints,
    otherBlocks,
    isHelper,
    isSettled,
    end = formula.constraintCount,
  } = yield* readBlocks(formula, settings);
  const isCovered = new Uint8Array(formula.constraintCount);
  const cover = (found: Recovered[]): Recovered[] => {
    for (const { rows } of found) for (const row of rows) isCovered[row] = 1;
    return found;
  };
  cover(constraints);
  const isInBlock = isCovered.slice();
  for (const { rows } of otherBlocks) for (const row of rows) isInBlock[row] = 1;
  const loose = new IntBuffer();
  for (const row of settings.within ?? isInBlock.subarray(0, end).keys()) {
    const isLong = formula.offsets[row + 1] - formula.offsets[row] > 2;
    if (isLong && !isInBlock[row] && kindOf(formula, row) === ConstraintKind.Clause) loose.push(row);
  }
  const residue = yield* residueOf(formula, loose.view());
  const patterns = cover(yield* findXors(residue)).concat(cover(yield* findSubsetEncodings(residue)));
  return { constraints: constraints.concat(patterns), otherBlocks, isHelper, isCovered, isSettled, end };
}
