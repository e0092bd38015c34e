import { ExternalSolverError, type ExternalAnswer } from '../../reasoning/solving/external';

export function solveExternally(
  _formula: unknown,
  job: { command: readonly string[] },
): Promise<ExternalAnswer> {
  const cause = "can't run in a browser. Clear the setting dimacs.externalSolver to use the built-in solver.";
  return Promise.reject(new ExternalSolverError(job.command[0], cause));
}
