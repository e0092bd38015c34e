/** The lines above the header or the first clause: titles, and what gives other kinds of file away. */
import type { ForeignKind } from '../../parse-result';
import type { Range } from '../../problem';
import { readNumber } from '../numbers';
import { startsList } from './pasted-list';
import type { ScanState } from '../state';

const HEADER = /^p[\s,;]+((cnf\+?|[gwp]cnf|pwcnf|[xk]nf|inccnf)([\s,;]|$)|\w+([\s,;]+\d+)+[\s,;]*$)/i;
const COMMENT = /^(c|C(\s|$)|#|%|\/\/)/;
const SECTION = /^\[\s*[a-z_][^\]]*\]/i;
const SETTING = /^([a-z_][\w.:-]*\s*=|[!.](include|pragma))/i;
const ANSWER = /^(s\s+(SATISFIABLE|UNSATISFIABLE|UNKNOWN)|(SAT|UNSAT|INDET)\s*$|v(\s+-?\d+)+\s*$)/;
/** A weight, a weighted constraint or a projection. */
const KEYWORD_LINE = /^(\{\d+\}\s*)?(w|vp)\s+([-+\u2212]?\d|[<>]=)/;
const MARKER = /^([xX]|\{\d+\}|[<>]=|[≤≥]|[kaehw]$)/;
const STARTS_AS_NUMBER = /^(\{\d+\}\s*|[xkaeh]\s*)?[-+\u2010-\u2015\u2212]?\d/;
const ENDS_IN_ZERO = /[\s,;]0[\s,;]*$/;
const MOST_TITLES = 1000;
/** So many numbers in a row start no title, and fit into the glance that the scanner takes at a line. */
const TELLING_WORDS = 10;

/** Whether to skip the line, and decide at the end what it was. The formula's first line ends the preamble. */
export function isTitle(state: ScanState, line: string): boolean {
  if (HEADER.test(line)) return false;
  if (state.titles.length === 0 || SECTION.test(line)) state.suspected ??= suspicionOf(line);
  if (COMMENT.test(line) && !startsList(line)) return false;
  if (state.suspected) return true;
  const isClause =
    holdsNumbers(line) || KEYWORD_LINE.test(line) || (STARTS_AS_NUMBER.test(line) && ENDS_IN_ZERO.test(line));
  if (!isClause && !startsList(line)) return true;
  state.isInPreamble = false;
  state.firstContentLine = state.line;
  return false;
}

function holdsNumbers(line: string): boolean {
  const words = line.replaceAll('\x1a', ' ').split(/[\s,;]+/, TELLING_WORDS);
  const end = words.findIndex((word) => /^([cC]$|#|%|\/\/)/.test(word));
  const rests = (end < 0 ? words : words.slice(0, end)).map((word) => word.replace(MARKER, ''));
  return rests.every((rest) => rest === '' || readNumber(rest) !== undefined) && /^[xk]|\d/.test(line);
}

function suspicionOf(line: string): ForeignKind | undefined {
  if (startsList(line)) return undefined;
  if (SECTION.test(line) || SETTING.test(line)) return 'configuration';
  if (ANSWER.test(line)) return 'answer';
  return /^d(\s+-?\d+)*\s+0\s*$/.test(line) ? 'proof' : undefined;
}

export function addTitle(state: ScanState, line: string, range: Range): void {
  if (line.includes('\0')) return state.haltAsForeign(state.suspected ?? 'binary');
  const resemblesClause = STARTS_AS_NUMBER.test(line) || ENDS_IN_ZERO.test(line.slice(-100));
  if (state.titles.push({ range, resemblesClause }) > MOST_TITLES)
    state.haltAsForeign(state.suspected ?? 'text');
}
