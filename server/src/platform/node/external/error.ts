import { ExternalSolverError } from '../../../reasoning/solving/external';

export { ExternalSolverError };

/** For an UNSAT answer whose proof the checker has refused, with the checker's message. */
export function proofRejected(program: string, cause: string): ExternalSolverError {
  return new ExternalSolverError(program, `says unsatisfiable, but its proof fails the check. ${cause}`);
}
