import { choice, replace, safeFix, type ProblemCode, type Range } from '../problem';
import { quoted } from '../text';
import type { ScanState } from './state';

/** The last two are Windows-1252's dashes, as Latin-1 reads them. */
const NUMBER = /^([-+\u2010-\u2015\u2212\ufe63\uff0d\x96\x97]?)(\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)$/i;
const UNEXPECTED_WORD_LIMIT = 10_000;

/** The value of a number in any spelling that is read, such as `+3`, `−3` or `3.0`. It may be a fraction or -0. */
export function readNumber(word: string): number | undefined {
  const match = NUMBER.exec(word);
  if (!match) return undefined;
  const [, sign, digits] = match;
  const size = Number(digits);
  const value = isRoundedToWhole(digits, size) ? size + 0.5 : size;
  return sign === '' || sign === '+' ? value : -value;
}

/** Rounding to 53 bits must not pass a fraction off as whole, nor a tiny number as a closing 0. */
function isRoundedToWhole(digits: string, size: number): boolean {
  const [mantissa, exponent = '0'] = digits.split(/e/i);
  const fraction = mantissa.split('.').at(1) ?? '';
  if (size === 0) return /[1-9]/.test(mantissa);
  return Number.isInteger(size) && /[1-9]/.test(fraction.slice(Math.max(0, Number(exponent))));
}

/** The word's value if it is a whole number. Reports what is odd or wrong about it. */
export function readInteger(state: ScanState, word: string, range: Range): number | undefined {
  const value = readNumber(word);
  if (value === undefined) reportUnexpected(state, word, range);
  else if (Object.is(value, -0)) {
    const message = '-0 is neither a literal nor the closing 0. Variables are numbered from 1.';
    state.log.report(
      'negative-zero',
      range,
      message,
      choice('Read it as the closing 0', replace(range, '0')),
    );
  } else if (Number.isFinite(value) && !Number.isInteger(value)) {
    const fixes = [Math.floor(value), Math.ceil(value)].map((whole) =>
      choice(`Change it to ${whole}`, replace(range, String(whole))),
    );
    state.log.report(
      'fraction',
      range,
      `${quoted(word)} is not a whole number, so it is no literal.`,
      ...fixes,
    );
  } else {
    if (Number.isSafeInteger(value)) reportSpelling(state, word, value, range);
    return value;
  }
  return undefined;
}

function reportSpelling(state: ScanState, word: string, value: number, range: Range): void {
  if (/^-?\d+$/.test(word)) return;
  const [code, fault] = spellingFault(word);
  if (state.log.omits(code)) return;
  const message = `${quoted(word)} is read as ${value}, but other solvers reject ${fault}.`;
  state.log.report(code, range, message, safeFix(`Write ${value}`, replace(range, String(value))));
}

function spellingFault(word: string): [ProblemCode, string] {
  if (word.startsWith('+')) return ['plus-sign', 'the plus sign'];
  if (/^[-\d.]/.test(word)) return ['decimal-number', 'a decimal point or an exponent'];
  return ['unicode-minus', 'this dash, which is not the ASCII minus'];
}

export function reportUnexpected(state: ScanState, word: string, range: Range): void {
  const { log } = state;
  if (state.headers.length === 0 && word.includes('\0')) return state.haltAsForeign('binary');
  if (log.total('unexpected-word') >= UNEXPECTED_WORD_LIMIT) state.isHalted = true;
  if (/^-\s+$/.test(word)) {
    const message = 'A minus must touch its number, as in -2.';
    return log.report('unexpected-word', range, message, choice('Close the gap', replace(range, '-')));
  }
  if (/^o$/i.test(word)) {
    const message = `${quoted(word)} is a letter. A clause ends in the digit 0.`;
    return log.report('unexpected-word', range, message, choice('Write 0', replace(range, '0')));
  }
  const message = `${quoted(word)} is not a literal. A clause holds whole numbers and ends in 0, and a comment starts with c.`;
  log.report(
    'unexpected-word',
    range,
    message,
    choice('Remove it', replace(range, '')),
    choice('Make the rest of the line a comment', replace({ start: range.start, end: range.start }, 'c ')),
  );
}
