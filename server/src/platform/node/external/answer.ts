/** Reads what an external solver has left, and believes none of it unchecked. */
import { parseAssignment } from '../../../dimacs/assignment';
import type { Formula } from '../../../dimacs/formula';
import type { Status } from '../../../protocol/run';
import { firstUnsatisfied, valueOf } from '../../../solver/check-model';
import type { Ending } from '../guard';
import { modelOf } from '../../../reasoning/question';
import { ExternalSolverError } from '../../../reasoning/solving/external';
import { notFound } from '../programs';

/** clasp exits with 30 when it has a model and has also searched to the end. */
const STATUS_BY_EXIT_CODE: Record<number, Status | undefined> = { 10: 'sat', 20: 'unsat', 30: 'sat' };
const WORDS: Record<Status, string> = { sat: 'satisfiable', unsat: 'unsatisfiable', unknown: 'unknown' };
const MAX_LAST_WORDS = 200;

export interface Outcome {
  program: string;
  ending: Ending;
  /** The result file, or else the `s` and `v` lines. */
  text: string;
  /** From the last `o` line. */
  cost?: string;
  lastWords: string;
}

export interface Claim {
  status: Status;
  literals: number[];
  isOptimal?: boolean;
  cost?: string;
}

export function readClaim(outcome: Outcome, variableCount: number): Claim {
  const { program, ending, text } = outcome;
  if (ending.failure) throw new ExternalSolverError(program, startFailure(program, ending.failure));
  if (ending.signal) throw withLastWords(outcome, `crashed or was killed (${ending.signal}).`);
  const byExitCode = STATUS_BY_EXIT_CODE[ending.code ?? 0];
  if (ending.code && !byExitCode) throw withLastWords(outcome, `failed with exit code ${ending.code}.`);
  const written = text.trim()
    ? parseAssignment(text, { variableCount })
    : { status: undefined, isOptimal: undefined, literals: [], error: undefined };
  if (written.error !== undefined)
    throw new ExternalSolverError(program, `gave an answer that can't be read. ${written.error}`);
  const status = written.status ?? byExitCode;
  if (!status)
    throw withLastWords(
      outcome,
      'ended without an answer: it printed no "s" line, and did not exit with 10 or 20.',
    );
  if (byExitCode && byExitCode !== status) {
    throw new ExternalSolverError(
      program,
      `says ${WORDS[status]}, but its exit code ${ending.code} means ${WORDS[byExitCode]}.`,
    );
  }
  return { status, literals: written.literals, isOptimal: written.isOptimal, cost: outcome.cost };
}

export function checkedModel(
  program: string,
  formula: Formula,
  assumptions: readonly number[],
  literals: number[],
): Int8Array {
  const model = modelOf(literals, formula.variableCount);
  const broken = firstUnsatisfied(formula, model);
  const ignored = assumptions.find((literal) => valueOf(model, literal) < 0);
  if (broken < 0 && ignored === undefined) return model;
  if (literals.length === 0) {
    throw new ExternalSolverError(
      program,
      'says satisfiable, but gave no model. If it writes the model to a file, as MiniSat does, add {result} to its arguments.',
    );
  }
  const fault =
    broken < 0
      ? `the assumption ${ignored}`
      : `constraint ${broken + 1}, on line ${formula.positions.startLines[broken] + 1}`;
  throw new ExternalSolverError(program, `says satisfiable, but its model violates ${fault}.`);
}

function startFailure(program: string, code: string): string {
  if (code === 'EACCES') return 'is not a program that may be run.';
  if (code !== 'ENOENT') return `could not be started (${code}).`;
  return notFound(program);
}

function withLastWords({ program, lastWords }: Outcome, what: string): ExternalSolverError {
  return new ExternalSolverError(
    program,
    lastWords ? `${what} Its last line was: ${lastWords.slice(0, MAX_LAST_WORDS)}` : what,
  );
}
