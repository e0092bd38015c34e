/** The lines above the header or the first clause, where titles stand and other kinds of file give themselves away. */
import type { ForeignKind } from '../parse-result';
import type { Range } from '../problem';
import { startsList } from './pasted-list';
import type { ScanState } from './state';

const HEADER = /^p[\s,;]+((cnf\+?|[xkgw]cnf|[xk]nf|inccnf)([\s,;]|$)|\w+([\s,;]+\d+)+[\s,;]*$)/i;
const COMMENT = /^(c|C(\s|$)|#|%|\/\/)/;
const CONFIGURATION = /^(\[\s*[a-z_][^\]]*\]|[a-z_][\w.:-]*\s*=|[!.](include|pragma))/i;
const ANSWER = /^(s\s+(SATISFIABLE|UNSATISFIABLE|UNKNOWN)|(SAT|UNSAT|INDET)\s*$|v(\s+-?\d+)+\s*$)/;
const NUMBERS =
  /^(?:\{\d+\}|[xkaehw](?![a-z]))?[-+\d\s.,;<>=≤≥exk\x1a\u2010-\u2015\u2212]*(?:$|(?<=[\s,;])(?:c|#|%|\/\/))/;
const STARTS_AS_NUMBER = /^(\{\d+\}\s*|[xkaeh]\s*)?[-+\u2010-\u2015\u2212]?\d/;
const ENDS_IN_ZERO = /[\s,;]0[\s,;]*$/;
const MOST_TITLES = 1000;

/**
 * - `formula`: read its words as usual.
 * - `title`: skip it, and decide at the end what it was.
 */
export function classifyPreambleLine(state: ScanState, line: string): 'formula' | 'title' {
  if (HEADER.test(line)) return 'formula';
  if (state.titles.length === 0) state.suspected ??= suspicionOf(line);
  if (COMMENT.test(line) && !startsList(line)) return 'formula';
  if (state.suspected) return 'title';
  const isNumbers = NUMBERS.test(line) && /\d/.test(line);
  if (!isNumbers && !startsList(line) && !(STARTS_AS_NUMBER.test(line) && ENDS_IN_ZERO.test(line)))
    return 'title';
  state.isInPreamble = false;
  state.firstContentLine = state.line;
  return 'formula';
}

function suspicionOf(line: string): ForeignKind | undefined {
  if (startsList(line)) return undefined;
  if (CONFIGURATION.test(line)) return 'configuration';
  if (ANSWER.test(line)) return 'answer';
  return /^d(\s+-?\d+)*\s+0\s*$/.test(line) ? 'proof' : undefined;
}

export function addTitle(state: ScanState, line: string, range: Range): void {
  if (line.includes('\0')) return state.haltAsForeign(state.suspected ?? 'binary');
  const resemblesClause = STARTS_AS_NUMBER.test(line) || ENDS_IN_ZERO.test(line.slice(-100));
  if (state.titles.push({ range, resemblesClause }) > MOST_TITLES)
    state.haltAsForeign(state.suspected ?? 'text');
}
