/** Whether a file may be only the start of what a program is still writing. */
import type { ParseResult } from '../parse-result';

const EMPTY = 'It holds no formula yet.';

/**
 * Why the file should not be solved unasked, if there is a reason. One that does not count its clauses can't show
 * that it is whole, so it must have been left alone for a while: `isSettled`.
 */
export function whyHalfWritten(parsed: ParseResult, isSettled: boolean): string | undefined {
  const { refusal, problems, header, formula } = parsed;
  if (refusal) return refusal.cause === 'empty' ? EMPTY : refusal.message;
  const declared = header?.constraints;
  const miscount = problems.find(({ code }) => code === 'clause-count');
  // A program that learns the count last writes 0 first, and comes back to it.
  if (miscount && (declared === 0 || Number(declared) > formula.constraintCount)) return miscount.message;
  if (formula.constraintCount === 0 && declared !== 0) return EMPTY;
  if (formula.variableCount === 0) return EMPTY;
  const unclosed = problems.find(({ code }) => code === 'unclosed-clause');
  if (unclosed) return unclosed.message;
  return isSettled || (declared !== undefined && !miscount)
    ? undefined
    : 'No header tells whether it is whole.';
}
