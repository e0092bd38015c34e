/** Reading a formula for a subcommand, and telling the user what is wrong with it. */
import type { ParseOptions, ParseResult } from '../dimacs/parse';
import type { Problem } from '../dimacs/problem';
import { readFormula, type ReadOptions } from '../platform/files';
import { printError } from './terminal/output';
import { withProgress } from './terminal/progress';
import { Refused } from './usage/subcommand';

/** `check` lists them by the hundred. Elsewhere they would only bury the answer. */
const PROBLEMS_OF_A_KIND = 5;

export function shownPath(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** A problem of the parser's, or one that a subcommand has with the whole file. */
export type Reported = Pick<Problem, 'range' | 'severity' | 'message'> & { code: string };

export function problemLine(path: string, { range: { start }, severity, message, code }: Reported): string {
  return `${shownPath(path)}:${start.line + 1}:${start.character + 1}: ${severity}: ${message} [${code}]`;
}

export function readWithProgress(
  path: string,
  options: ParseOptions & ReadOptions = {},
): Promise<ParseResult> {
  let done = '';
  const onProgress = (bytes: number, total?: number): void => {
    done = total ? `${Math.floor((100 * bytes) / total)}%` : `${Math.floor(bytes / 1e6)} MB`;
    options.onProgress?.(bytes, total);
  };
  return withProgress(
    () => `reading ${done}`,
    () => readFormula(path, { ...options, onProgress }),
  );
}

/** A formula that can be solved. Its warnings and errors go to standard error; a refusal is thrown. */
export async function loadFormula(
  path: string,
  options: ParseOptions & ReadOptions = {},
): Promise<ParseResult> {
  const parsed = await readWithProgress(path, { hints: false, problemLimit: PROBLEMS_OF_A_KIND, ...options });
  const { problems, refusal } = parsed;
  for (const problem of problems) printError(problemLine(path, problem));
  if (!refusal) return parsed;
  const cause = refusal.problem
    ? `Refused because of the error on line ${refusal.problem.range.start.line + 1}.`
    : refusal.message;
  throw new Refused(`${shownPath(path)}: ${cause}`);
}
