import type { ClauseList } from '../../dimacs/formula';
import type { StepReader } from './reading/step-reader';

/** What the DRAT check and the LRAT check both work from. */
export interface CheckInput {
  clauses: ClauseList;
  /** Starts at the first step each time. */
  openProof(): StepReader;
  byteCount: number;
  keepDerivation: boolean;
  megabytes: number;
  onProgress(fraction: number): void;
}
