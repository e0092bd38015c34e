import { printable } from '../../../dimacs/text';

/** The external solver could not run, crashed, or gave an answer that fails its check. The message is for users. */
export class ExternalSolverError extends Error {
  override readonly name = 'ExternalSolverError';

  /** `what` continues the sentence "The external solver NAME ...". */
  constructor(program: string, what: string) {
    super(printable(`The external solver ${program} ${what}`));
  }
}

/** For an UNSAT answer whose proof the checker has refused, with the checker's message. */
export function proofRejected(program: string, cause: string): ExternalSolverError {
  return new ExternalSolverError(program, `says unsatisfiable, but its proof fails the check. ${cause}`);
}
