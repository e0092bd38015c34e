import { readDecimal } from '../../exact-numbers';
import type { Dialect } from '../../formula';
import { LIMITS } from '../../limits';
import { choice, replace, safeFix, type Range } from '../../problem';
import { decodePiece, quoted, withCommas } from '../../text';
import { writeHeader } from '../../write';
import { endOfWord, isLineEnd, startOfWord } from '../bytes';
import { closeUnclosed } from '../constraints';
import { becomeWeighted } from '../clause-weights';
import { readNumber } from '../numbers';
import type { ScanState, WrittenHeader } from '../state';

/** Each format, and how many numbers may follow it. */
const FORMATS = new Map<string, [Dialect, number]>([
  ['cnf', ['cnf', 2]],
  ['xnf', ['cnf', 2]],
  ['pcnf', ['cnf', 3]],
  ['pwcnf', ['cnf', 3]],
  ['cnf+', ['cnf+', 2]],
  ['knf', ['knf', 2]],
  ['gcnf', ['gcnf', 3]],
  ['inccnf', ['inccnf', 2]],
  ['wcnf', ['wcnf', 3]],
]);
const COUNTING_WCNF = { dialect: 'cnf', format: 'wcnf' } as const;
const MOST_HEADERS = 1000;

/** Reads the header whose `p` is at `start`, and returns its end. A clause or comment may follow on the line. */
export function readHeader(state: ScanState, bytes: Uint8Array, start: number): number {
  closeUnclosed(state);
  const { words, end } = headerWords(bytes, start);
  const text = decodePiece(bytes.subarray(start, end));
  const range = state.locate(start, end, text);
  const header = interpret(state, words, range);
  if (!header) return end;
  if (header.dialect === 'wcnf' && state.headers.length === 0) adoptWeights(state, header);
  else if (header.dialect === 'wcnf' && state.headers[0].format === 'wcnf')
    Object.assign(header, COUNTING_WCNF);
  header.constraintsAbove = state.store.count;
  if (state.headers.push(header) === 1) adopt(state, header);
  if (state.headers.length > MOST_HEADERS) state.haltAtLimit(`${withCommas(MOST_HEADERS)} headers`, range);
  reportSpelling(state, header, words, text);
  return end;
}

function adoptWeights(state: ScanState, header: WrittenHeader): void {
  const { counting } = state;
  if (counting.weights.size > 0 && header.extra === undefined && !state.isWeighted) {
    Object.assign(header, COUNTING_WCNF);
    counting.isByLiteral = true;
  } else if (!becomeWeighted(state)) {
    const message = 'This header declares MaxSAT, but some lines above it are no weighted clauses.';
    state.log.report('header-invalid', header.range, message);
  }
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
  const name = format.toLowerCase();
  const dialect = FORMATS.get(name)?.[0];
  const top = dialect === 'wcnf' && /^\d/.test(numbers[2] ?? '') && readDecimal(numbers[2])?.decimals;
  const values = numbers.map((word) => readNumber(word) ?? NaN);
  const wrong = numbers.find(
    (_, index) =>
      !(index === 2 && top) && !(values[index] >= 0 && Math.floor(values[index]) === values[index]),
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
  const third = readDecimal(numbers[2] ?? '');
  const extra =
    numbers[2] && (/^\d+$/.test(numbers[2]) || top ? numbers[2] : String(third?.units ?? values[2]));
  const header = { dialect, variables, constraints, extra, range, constraintsAbove: state.store.count };
  return name === 'pcnf' || name === 'pwcnf' ? { ...header, format: name } : header;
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
  if (text.trimEnd().replace(/[ \t]+/g, ' ') === plain && !/[^ \t\w+.]/.test(text)) {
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
