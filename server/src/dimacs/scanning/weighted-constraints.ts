/** PySAT's weighted (pseudo-Boolean) constraints: `w 2*1 3*-2 <= 3`. */
import { readDecimal } from '../exact-numbers';
import { span, type Range } from '../problem';
import { quoted } from '../text';
import { addNumber, extend } from './constraints';
import { readInteger, readNumber } from './numbers';
import type { ScanState } from './state';

const LARGEST_WEIGHT = 2n ** 53n;

/** Whether a line that starts with `w` is a constraint, and not a weight for a model counter. */
export function isWeightedConstraint(line: string): boolean {
  return /^w[^c#%]*?(\*|[<>]=|[≤≥])/.test(line);
}

export function readTerm(state: ScanState, word: string, range: Range): void {
  const parts = word.split('*', 3);
  extend(state, range);
  if (
    parts.length !== 2 ||
    parts.some((part) => readNumber(part) === undefined) ||
    readNumber(parts[1]) === 0
  ) {
    const message = `${quoted(word)} is not a weight and a literal. A weighted constraint reads "w 2*1 3*-2 <= 3", with no closing 0.`;
    return state.log.report('unexpected-word', range, message);
  }
  const { line, character } = range.start;
  const star = character + parts[0].length;
  const weight = readWhole(state, 'weight', parts[0], span(line, character, star));
  const literalRange = span(line, star + 1, range.end.character);
  const literal = readInteger(state, parts[1], literalRange);
  const { store } = state;
  const at = store.size;
  if (literal !== undefined) addNumber(state, literal, parts[1], literalRange);
  if (store.size > at) store.setWeight(at, weight);
}

/** A bound may pass 2^53, as a sum of weights does, so long as a double holds it exactly. */
export function readWhole(state: ScanState, what: 'weight' | 'bound', word: string, range: Range): number {
  if (/^-?[1-9]\d{0,14}$/.test(word)) return Number(word);
  const exact = readDecimal(word);
  if (!exact || exact.decimals > 0) {
    state.log.report('fraction', range, `The ${what} ${quoted(word)} is not a whole number.`);
    return 0;
  }
  const value = Number(exact.units);
  const isExact = Number.isFinite(value) && BigInt(value) === exact.units;
  if (!isExact || (what === 'weight' && Math.abs(value) > LARGEST_WEIGHT)) {
    const message = `The ${what} ${quoted(word)} is past the limit of 2^53 (9,007,199,254,740,992). Divide the constraint by a common factor.`;
    state.log.report('weight-too-large', range, message);
    return 0;
  }
  if (value !== 0) readInteger(state, word, range);
  return value;
}
