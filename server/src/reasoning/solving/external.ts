/** What the reasoner needs of another solver. Starting the program is the platform's work. */
import type { Formula } from '../../dimacs/formula';
import { printable } from '../../dimacs/text';
import type { Status } from '../../protocol/run';
import type { PlainCnf } from '../../solver/encoding/plain-cnf';
import type { ProofStore } from '../../solver/proof/store';
import type { Problem } from '../optimising/problem';
import type { Model } from '../question';

export interface ExternalSolver {
  /** Its name, for messages. */
  program: string;
  solve(formula: Formula, request: ExternalRequest): Promise<ExternalAnswer>;
}

export interface ExternalRequest {
  assumptions?: readonly number[];
  /** Like the time limit, it ends the solver's whole process tree, and the answer is unknown, or a MaxSAT solver's best model. */
  signal?: AbortSignal;
  /** In seconds. */
  timeLimit?: number;
  proofMegabytes?: number;
  /** For a MaxSAT solver: what it is given in place of the formula, which then holds the hard clauses. */
  problem?: Problem;
}

export interface ExternalAnswer {
  status: Status;
  /** What the solver was given, and what its proof refers to: `toPlainCnf(formula, assumptions)`. */
  cnf: PlainCnf;
  /** For 'sat'. It has been checked. */
  model?: Model;
  /** For 'unsat', if the solver wrote one. It has not been checked. */
  proof?: ProofStore;
  /** What a MaxSAT solver claims for its model, the cost as it was written. Neither has been checked. */
  isOptimal?: boolean;
  cost?: string;
}

/** The external solver could not run, crashed, or gave an answer that fails its check. The message is for users. */
export class ExternalSolverError extends Error {
  override readonly name = 'ExternalSolverError';

  /** `what` continues the sentence "The external solver NAME ...". */
  constructor(program: string, what: string) {
    super(printable(`The external solver ${program} ${what}`));
  }
}
