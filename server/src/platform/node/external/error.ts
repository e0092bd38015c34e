export { ExternalSolverError } from '../../../reasoning/solving/external';
