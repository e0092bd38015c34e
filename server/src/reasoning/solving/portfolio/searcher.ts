/** One engine of a portfolio: what it tells the others, and what it takes from them. */
import type { ClauseList } from '../../../dimacs/formula';
import { Kernel, type Status } from '../../../solver/kernel/kernel';
import type { Statistics } from '../../../solver/kernel/statistics';
import type { OptionValues } from '../../../solver/options/table';
import { batchAsSteps, putOffDeletions } from './merged-proof';

export interface SearcherSetup {
  cnf: ClauseList;
  options: Partial<OptionValues>;
  memoryMegabytes?: number;
  writesProof: boolean;
}

/** What has happened in one engine since its last report. */
export interface Report {
  status: Status;
  /** For 'sat'. */
  model?: Int8Array;
  /** Learnt clauses for the others, each as its glue, its size and its literals. */
  batch: Int32Array;
  /** Binary DRAT. Each clause of the batch is in the proof after `steps`, and may be gone after `deletions`. */
  steps: Uint8Array;
  deletions: Uint8Array;
  statistics: Statistics;
  memoryBytes: number;
}

/** Clauses of low glue (LBD) are the ones that an engine keeps and uses most. */
const MAX_SHARED_GLUE = 8;
const MAX_SHARED_SIZE = 40;

export class Searcher {
  readonly kernel: Kernel;
  private proof: Uint8Array[] = [];
  /** The batches whose copies are still in the proof. */
  private readonly given: Int32Array[] = [];

  constructor(private readonly setup: SearcherSetup) {
    const { options, memoryMegabytes, writesProof, cnf } = setup;
    const onProof = writesProof
      ? (bytes: Uint8Array): void => void this.proof.push(bytes.slice())
      : undefined;
    this.kernel = new Kernel(options, { singleUse: true, memoryMegabytes, onProof });
    this.kernel.declareVariables(cnf.variableCount);
    this.kernel.share.start(MAX_SHARED_GLUE, MAX_SHARED_SIZE);
  }

  take(batch: Int32Array): void {
    this.kernel.share.give(batch);
    if (this.setup.writesProof) this.given.push(batch);
  }

  report(status: Status): Report {
    const { kernel } = this;
    const model = status === 'sat' ? kernel.model() : undefined;
    const batch = status === 'unknown' ? kernel.share.take() : new Int32Array();
    // The engine writes each clause that it takes in into the proof, so the copy that came with it can then go.
    if (status === 'unknown' && !kernel.share.isPending)
      for (const taken of this.given.splice(0)) this.proof.push(batchAsSteps(taken, 'd'));
    const proof = putOffDeletions(this.proof, batch.length > 0 ? this.setup.cnf.variableCount : 0);
    this.proof = [];
    return {
      status,
      model,
      batch,
      ...proof,
      statistics: kernel.statistics(),
      memoryBytes: kernel.memoryBytes,
    };
  }
}
