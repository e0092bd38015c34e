import type { Answer } from '../../../protocol/run';
import { InternalError } from '../../../reasoning/question';
import { solveFormula, type Refutation } from '../../../reasoning/solving/solve-formula';
import type { PlainCnf } from '../../../solver/encoding/plain-cnf';
import { checkProof } from '../../../solver/proof/check';
import type { Task } from '../../../solver/task';
import { ExternalSolverError, proofRejected } from '../../../platform/node/external/error';
import type { Job } from '../../run/job';
import type { Context } from '../context';

export interface Claim {
  refutation?: Refutation<PlainCnf>;
  /** The external solver that made the claim. */
  program?: string;
}

const NO_PROOF = 'The external solver wrote no proof. Add {proof} to its arguments, if it can write DRAT.';

/** A claim that there is no model, and how far it has been borne out. */
export class Refuted {
  refutation?: Refutation<PlainCnf>;
  private readonly program?: string;
  private isChecked = false;
  private whyUnchecked?: string;

  constructor(
    private readonly context: Context,
    claim: Claim,
  ) {
    this.refutation = claim.refutation;
    this.program = claim.program;
  }

  get answer(): Answer {
    const canSaveProof = this.refutation?.check !== undefined;
    if (this.isChecked) return { status: 'unsat', check: 'proof', canSaveProof };
    const isPending = !this.whyUnchecked && this.context.scheduler.has('core');
    return {
      status: 'unsat',
      canSaveProof,
      ...(isPending ? { check: 'pending' } : { check: 'none', reason: this.whyUnchecked ?? 'Stopped.' }),
    };
  }

  /** Checks the proof. The warm solver keeps none, so its claim is first proved anew. */
  *check(job: Job): Task<void> {
    if (this.isChecked || this.whyUnchecked) return;
    if (!this.refutation && !this.program) yield* this.prove(job);
    const { refutation } = this;
    if (!refutation) return void (this.whyUnchecked = this.program && NO_PROOF);
    const check = yield* checkProof(refutation.cnf, refutation.proof, {
      budget: job.budget,
      memoryMegabytes: this.context.question.memoryMegabytes,
      onProgress: (fraction) => (job.activity = `Checking the proof (${Math.floor(fraction * 100)}%)`),
    });
    if (check.status === 'failed') {
      throw this.program
        ? proofRejected(this.program, check.message)
        : new InternalError(`the solver's proof failed its check (${check.message})`);
    }
    if (check.status === 'verified') refutation.check = check;
    else if (check.cause === 'memory') this.whyUnchecked = check.message;
    this.isChecked = check.status === 'verified';
  }

  /** The checked proof of a core is one of the whole. */
  confirm(): void {
    this.isChecked = true;
  }

  /** For when a model turns up after all. */
  disproved(): Error {
    if (!this.program) return new InternalError('a formula that was found unsatisfiable has a model');
    return new ExternalSolverError(
      this.program,
      'says unsatisfiable, but the built-in solver has found a model.',
    );
  }

  private *prove({ budget }: Job): Task<void> {
    const solution = yield* solveFormula(this.context.formula, {
      ...this.context.question,
      budget,
      keepProof: true,
    });
    if (solution.status === 'sat') throw this.disproved();
    if (solution.status === 'unsat') this.refutation = solution.refutation;
  }
}
