import type { Dialect } from '../../formula';
import { LIMITS } from '../../limits';
import { choice, replace, safeFix, type Range } from '../../problem';
import { decodePiece, quoted, withCommas } from '../../text';
import { writeHeader } from '../../write';
import { endOfWord, isLineEnd, startOfWord } from '../bytes';
import { closeUnclosed } from '../constraints';
import { becomeWeighted } from '../dialects';
import { readNumber } from '../numbers';
import type { ScanState, WrittenHeader } from '../state';

/** Each format, and how many numbers may follow it. */
const FORMATS = new Map<string, [Dialect, number]>([
  ['cnf', ['cnf', 2]],
  ['xnf', ['cnf', 2]],
  ['cnf+', ['cnf+', 2]],
  ['knf', ['knf', 2]],
  ['gcnf', ['gcnf', 3]],
  ['inccnf', ['inccnf', 2]],
  ['wcnf', ['wcnf', 3]],
]);
const MOST_HEADERS = 1000;

/** Reads the header whose `p` is at `start`, and returns its end. A clause or comment may follow on the line. */
export function readHeader(state: ScanState, bytes: Uint8Array, start: number): number {
  closeUnclosed(state);
  const { words, end } = headerWords(bytes, start);
  const text = decodePiece(bytes.subarray(start, end));
  const range = state.locate(start, end, text);
  const header = interpret(state, words, range);
  if (!header) return end;
  if (header.dialect === 'wcnf') becomeWeighted(state);
  if (state.headers.push(header) === 1) adopt(state, header);
  if (state.headers.length > MOST_HEADERS) state.isHalted = true;
  reportSpelling(state, header, words, text);
  return end;
}

function headerWords(bytes: Uint8Array, start: number): { words: string[]; end: number } {
  const words: string[] = [];
  let end = start + 1;
  let wanted = 1;
  while (words.length < wanted) {
    const from = startOfWord(bytes, end);
    if (from === bytes.length || isLineEnd(bytes[from])) return { words, end: from };
    const to = endOfWord(bytes, from);
    const word = decodePiece(bytes.subarray(from, to));
    if (words.length > 0 && /^(c$|#|%|\/\/)/.test(word)) break;
    if (words.push(word) === 1) wanted += FORMATS.get(word.toLowerCase())?.[1] ?? 2;
    end = to;
  }
  const next = startOfWord(bytes, end);
  return { words, end: isLineEnd(bytes[next]) ? next : end };
}

function interpret(
  state: ScanState,
  [format = '', ...numbers]: string[],
  range: Range,
): WrittenHeader | undefined {
  const dialect = FORMATS.get(format.toLowerCase())?.[0];
  const values = numbers.map((word) => readNumber(word) ?? NaN);
  const wrong = numbers.find(
    (_, index) => !(values[index] >= 0 && Math.floor(values[index]) === values[index]),
  );
  state.isInPreamble = false;
  if (!dialect || wrong !== undefined) {
    const cause = dialect
      ? `${quoted(wrong ?? '')} is not a count`
      : format
        ? `${quoted(format)} is not a CNF format`
        : 'it names no format';
    state.log.report(
      'header-invalid',
      range,
      `The header must read "p cnf VARIABLES CLAUSES", but ${cause}.`,
      choice('Remove the header', replace(range, '')),
    );
    // The lines of a graph or another format would each be an error of their own.
    if (!dialect && numbers.length > 0 && wrong === undefined) state.isHalted = true;
    return undefined;
  }
  const [variables, constraints] = values.map(Math.abs) as (number | undefined)[];
  if (variables !== undefined && variables > LIMITS.variables) {
    state.haltAtLimit(
      `${withCommas(LIMITS.variables)} variables: its header declares ${quoted(numbers[0])}`,
      range,
    );
    return undefined;
  }
  const extra = numbers[2] && (/^\d+$/.test(numbers[2]) ? numbers[2] : String(values[2]));
  return { dialect, variables, constraints, extra, range, constraintsAbove: state.store.count };
}

function adopt(state: ScanState, { dialect, variables, constraints }: WrittenHeader): void {
  if (dialect !== 'wcnf' && state.store.count === 0) state.isWeighted = false;
  state.suspected = undefined;
  state.store.expected = constraints ?? 0;
  if (variables !== undefined && variables >= state.highestVariable) state.variableThreshold = variables;
}

function reportSpelling(state: ScanState, header: WrittenHeader, words: string[], text: string): void {
  const plain = words[0] === 'xnf' || words[0] === 'inccnf' ? ['p', ...words].join(' ') : writeHeader(header);
  if (text === plain) return;
  const fix = safeFix(`Write "${plain}"`, replace(header.range, plain));
  if (text.trimEnd().replace(/[ \t]+/g, ' ') === plain && !/[^ \t\w+]/.test(text)) {
    state.log.report(
      'header-padded',
      header.range,
      'The header has extra spaces, which strict solvers reject.',
      fix,
    );
  } else {
    state.log.report(
      'header-spelling',
      header.range,
      `Other solvers expect the header in lower case with single spaces: "${plain}".`,
      fix,
    );
  }
}
