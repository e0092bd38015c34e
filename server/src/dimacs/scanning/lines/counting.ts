/** The lines that speak to a model counter: the projection set, the weights of literals, and Arjun's factor. */
import { readRational } from '../../exact-numbers';
import type { Rational } from '../../formula';
import { LIMITS } from '../../limits';
import { choice, insert, replace, safeFix, type Position, type Range } from '../../problem';
import { quoted, withCommas } from '../../text';
import { becomeUnweighted } from '../clause-weights';
import { admit } from '../constraints';
import { readNumber } from '../numbers';
import type { ScanState } from '../state';

const COMMENT =
  /^(?:(ind|IND(?=.*\s0$)|p\s+show|P\s+SHOW)|(p\s+weight|P\s+WEIGHT)|MUST\s+MULTIPLY(\s+BY)?)(?=\s)/;
const GOES_ON_WITH_NUMBER = /^\s+[-+\u2212]?\.?\d|\d\s+0$/;
const ONE: Rational = { numerator: 1n, denominator: 1n };

/** What is wrong with a line, as a part of a sentence. Undefined if nothing is. */
type Fault = string | undefined;

interface Line {
  /** Those after the keyword. */
  words: string[];
  range: Range;
  /** Of the last word. A comment may follow. */
  end: Position;
}

/** Reads a comment such as `c p show 1 2 0`, whose `text` starts at `column`. Returns false if it is a plain comment. */
export function readCountingComment(state: ScanState, text: string, column: number, range: Range): boolean {
  const match = COMMENT.exec(text);
  const rest = match && text.slice(match[0].length);
  if (!match || !rest || !GOES_ON_WITH_NUMBER.test(rest)) return false;
  const [, projection, weight, by] = match;
  const line = lineOf(rest, column + match[0].length, range);
  const [what, fault] = projection
    ? ['projection', readProjection(state, line)]
    : weight
      ? ['weight', readLiteralWeight(state, line)]
      : ['factor', by ? readFactor(state, line.words) : 'the word BY is missing'];
  if (fault) refuseCount(state, range, `This ${what} line is damaged: ${fault}.`);
  return true;
}

/** The formula can still be solved, but any count might be wrong. */
export function refuseCount(state: ScanState, range: Range, cause: string): void {
  const message = `${cause} The models can't be counted until that is corrected.`;
  state.counting.refusal ??= `Line ${range.start.line + 1}: ${message}`;
  state.log.report('damaged-counting-line', range, message);
}

/** `vp 1 2 0`, the projection of the 2020 Model Counting Competition. */
export function readProjectionLine(state: ScanState, text: string, range: Range): void {
  state.counting.hasProjectionLines = true;
  const fault = readProjection(state, lineOf(text.slice(2), range.start.character + 2, range));
  if (fault) reportLine(state, range, `A projection reads "vp 1 2 0", but here ${fault}.`);
}

/** `w 1 0.3` is Cachet's form. Under `p wcnf`, or with a negative literal, it is `w LITERAL WEIGHT 0`. */
export function readWeightLine(state: ScanState, text: string, range: Range): void {
  if (state.isWeighted && !becomeUnweighted(state))
    return reportLine(state, range, 'A w line gives a weight to a model counter, but this file is MaxSAT.');
  const line = lineOf(text.slice(1), range.start.character + 1, range);
  const format = state.headers.at(0)?.format;
  const fault =
    format === 'wcnf' || format === 'pwcnf' ? readLiteralWeight(state, line) : readProbability(state, line);
  if (!fault) return;
  const forms = 'A w line is a weight, as in "w 1 0.3", or a constraint, as in "w 2*1 3*2 <= 3"';
  reportLine(state, range, `${forms}. This one is neither: ${fault}.`);
}

function reportLine(state: ScanState, range: Range, message: string): void {
  const fixes = [
    choice('Make it a comment', insert(range.start, 'c ')),
    choice('Remove it', replace(range, '')),
  ];
  state.log.report('unexpected-word', range, message, ...fixes);
}

function lineOf(text: string, column: number, range: Range): Line {
  const body = text.replace(/\s(c\s|c$|#|%|\/\/).*/s, '').trimEnd();
  const end = { line: range.start.line, character: column + body.length };
  return { words: body.match(/[^\s\u200b\p{Cc}]+/gu) ?? [], range, end };
}

function readProjection(state: ScanState, line: Line): Fault {
  const { words, range } = line;
  const isClosed = Object.is(readNumber(words.at(-1) ?? ''), 0);
  const projection = (state.counting.projection ??= new Set());
  for (const word of isClosed ? words.slice(0, -1) : words) {
    const variable = literalOf(word);
    if (variable === undefined || variable < 0) return `${quoted(word)} is not a variable`;
    if (admit(state, variable, word, range)) projection.add(variable);
    if (isPastLimit(state, projection.size)) break;
  }
  if (words.length === 0) return 'it lists nothing';
  if (!isClosed) reportUnclosed(state, line);
  return undefined;
}

function readLiteralWeight(state: ScanState, line: Line): Fault {
  const { words, range } = line;
  const read = readPair(words);
  if (typeof read === 'string') return read;
  if (words.length === 2 && words[1] === '0') return 'either the weight or the closing 0 is missing';
  if (words.length === 2) reportUnclosed(state, line);
  state.counting.isByLiteral = true;
  return setWeight(state, read.literal, read.weight, range);
}

function readProbability(state: ScanState, line: Line): Fault {
  const { words, range } = line;
  const read = readPair(words);
  if (typeof read === 'string') return read;
  const { literal, weight } = read;
  const { numerator, denominator } = weight;
  if (literal > 0 && numerator === -denominator)
    return setWeight(state, literal, ONE, range) ?? setWeight(state, -literal, ONE, range);
  // A line such as `w 1 2 0` is more likely a clause with a stray letter.
  if (numerator < 0n || (numerator > denominator && /^\d+$/.test(words[1]) && words.length > 2))
    return `${quoted(words[1])} is not between 0 and 1`;
  if (literal < 0) state.counting.isByLiteral = true;
  return setWeight(state, literal, weight, range);
}

function readPair(words: string[]): { literal: number; weight: Rational } | string {
  if (words.length < 2) return 'it needs a literal and a weight';
  const [literal, weight] = [literalOf(words[0]), readRational(words[1])];
  if (literal === undefined) return `${quoted(words[0])} is not a literal`;
  if (!weight) return `${quoted(words[1])} is not a weight`;
  return faultAfter(words, 2) ?? { literal, weight };
}

function setWeight(state: ScanState, literal: number, weight: Rational, range: Range): Fault {
  const { weights } = state.counting;
  const earlier = weights.get(literal);
  if (
    earlier &&
    earlier.weight.numerator * weight.denominator !== weight.numerator * earlier.weight.denominator
  )
    return `line ${earlier.range.start.line + 1} gives ${literal} another weight`;
  if (admit(state, Math.abs(literal), String(literal), range) && !isPastLimit(state, weights.size + 1))
    weights.set(literal, { weight, range });
  return undefined;
}

/** Older versions of Arjun write a power, as in `2**3`. */
function readFactor(state: ScanState, words: string[]): Fault {
  const power = /^2(?:\*\*|\^)(\d{1,8})$/.exec(words[0]);
  const factor = power ? { ...ONE, numerator: 1n << BigInt(power[1]) } : readRational(words[0]);
  if (!factor) return `${quoted(words[0])} is not a number`;
  if (state.counting.factor) return 'the file has a factor already';
  state.counting.factor = factor;
  return faultAfter(words, 1);
}

/** Only the closing 0 may follow the first `count` words. */
function faultAfter(words: string[], count: number): Fault {
  const extra = words.at(words.at(count) === '0' ? count + 1 : count);
  return extra === undefined ? undefined : `${quoted(extra)} is left over`;
}

function literalOf(word: string): number | undefined {
  const value = readNumber(word);
  return value && Math.floor(value) === value ? value : undefined;
}

function isPastLimit(state: ScanState, count: number): boolean {
  if (count > LIMITS.countingLiterals)
    state.haltAtLimit(`${withCommas(LIMITS.countingLiterals)} projected variables or weighted literals`);
  return state.isHalted;
}

function reportUnclosed(state: ScanState, { range, end }: Line): void {
  const fix = safeFix('Add the closing 0', insert(end, ' 0'));
  state.log.report('unclosed-line', range, 'This line has no closing 0, so it may be cut off.', fix);
}
