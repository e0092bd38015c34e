/** The weight that starts each clause of a MaxSAT file (WCNF). */
import { readDecimal, type Decimal } from '../exact-numbers';
import { firstWhere } from '../first-where';
import { LIMITS } from '../limits';
import { span, type Range } from '../problem';
import { quoted } from '../text';
import { admit, extend } from './constraints';
import { readInteger, readNumber, reportUnexpected } from './numbers';
import type { ScanState } from './state';

/** In `store.costs`: the clause is hard, or its weight is the next one of `state.exactWeights`. */
export const HARD = Infinity;
export const KEPT_EXACTLY = -Infinity;

export function readWeight(state: ScanState, word: string, range: Range): void {
  extend(state, range);
  // A top weight is often too long for a double, and most clauses have it.
  const isTop = word.length > 15 && word === state.headers.at(0)?.extra;
  state.store.setCost(state.store.count, isTop ? HARD : costOf(state, word, range));
}

function costOf(state: ScanState, word: string, range: Range): number {
  if (/^\d{1,15}$/.test(word)) return Number(word);
  const weight = readDecimal(word);
  if (!weight) {
    if (readNumber(word) === undefined) reportUnexpected(state, word, range);
    else state.log.report('weight-too-large', range, `The weight ${quoted(word)} has too many digits.`);
    return 1;
  }
  reportUnusual(state, weight, word, range);
  const cost = Number(weight.units);
  if (weight.decimals === 0 && Number.isSafeInteger(cost)) return cost;
  state.exactWeights.push(weight);
  return KEPT_EXACTLY;
}

function reportUnusual(state: ScanState, { units, decimals }: Decimal, word: string, range: Range): void {
  const advice = 'Clausal takes it as it is, but the MaxSAT Evaluation and most solvers do not.';
  if (units < 0n)
    state.log.report('negative-weight', range, `The weight ${quoted(word)} is negative. ${advice}`);
  else if (decimals > 0)
    state.log.report('decimal-weight', range, `The weight ${quoted(word)} is not a whole number. ${advice}`);
  else if (Number.isSafeInteger(Number(units))) readInteger(state, word, range);
}

/**
 * Without a header, a clause's first number may yet prove to be its weight. This keeps the words that are too
 * large or too exact for a literal until that is known.
 */
export function noteIfNoLiteral(state: ScanState, word: string, range: Range): void {
  const value = readNumber(word);
  if (value === undefined || (Number.isInteger(value) && Math.abs(value) <= LIMITS.variables)) return;
  if (state.isOpen || state.directive) state.firstBadLiteral ??= { word, range };
  else state.possibleWeights.push({ word, index: state.store.count });
}

/** The first `h` of a file without a header, or a late `p wcnf`, shows that the clauses so far had weights. */
export function becomeWeighted(state: ScanState): boolean {
  const { store, log, firstBadLiteral } = state;
  if (state.isWeighted) return true;
  if (state.headers.length > 0 || state.used.size > 0 || store.kinds) return false;
  log.withdraw('variable-too-large');
  log.withdraw('fraction');
  if (firstBadLiteral) {
    const { word, range } = firstBadLiteral;
    admit(state, Math.abs(readInteger(state, word, range) ?? 0), word, range);
  }
  takeWeightsFromClauses(state);
  state.highestVariable = store.literals
    .subarray(0, store.size)
    .reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  for (const comment of state.comments)
    comment.constraintsAbove = firstWhere(store.count, (index) => store.startLines[index] > comment.line);
  state.breaks.length = 0;
  return (state.isWeighted = true);
}

function takeWeightsFromClauses(state: ScanState): void {
  const { store, possibleWeights } = state;
  const { literals, startLines, startColumns, endLines, endColumns, count } = store;
  const offsets = store.offsets.slice(0, count + 1);
  let nextWord = 0;
  store.size = store.count = 0;
  for (let index = 0; index < count; index++) {
    const row = store.count++;
    const [line, column] = [startLines[index], startColumns[index]];
    let start = offsets[index];
    let cost = 0;
    if (start === offsets[index + 1]) {
      // A weight of 0 was read as an empty clause, and its literals as the next clause.
      if (index + 1 < count && startLines[index + 1] === line) index++;
      if (possibleWeights.at(nextWord)?.index === index) {
        const { word } = possibleWeights[nextWord++];
        const range = span(line, startColumns[index], startColumns[index] + word.length);
        admit(state, Math.abs(readInteger(state, word, range) ?? 0), word, range);
      }
    } else {
      const first = literals[start++];
      const word =
        possibleWeights.at(nextWord)?.index === index ? possibleWeights[nextWord++].word : String(first);
      cost = costOf(state, word, span(line, column, column + word.length));
    }
    store.setCost(row, cost);
    while (start < offsets[index + 1]) literals[store.size++] = literals[start++];
    store.offsets[row + 1] = store.size;
    [startLines[row], startColumns[row]] = [line, column];
    [endLines[row], endColumns[row]] = [endLines[index], endColumns[index]];
    if (state.unclosed.delete(index)) state.unclosed.add(row);
  }
}

/**
 * A `w` line shows that `p wcnf` means weighted model counting, as it did in 2020, so what was read as each
 * clause's weight is its first literal. Returns false if the file is MaxSAT beyond doubt.
 */
export function becomeUnweighted(state: ScanState): boolean {
  const { store, log } = state;
  const header = state.headers.at(0);
  const firsts = store.costs?.subarray(0, store.count) ?? new Float64Array(0);
  if (header?.extra !== undefined || firsts.some((cost) => cost === 0 || !Number.isFinite(cost)))
    return false;
  if (header) Object.assign(header, { dialect: 'cnf', format: 'wcnf' });
  log.withdraw('negative-weight');
  firsts.forEach((literal, index) => admit(state, Math.abs(literal), String(literal), store.rangeOf(index)));
  store.prependLiterals(
    Int32Array.from(firsts, (literal) => (Math.abs(literal) > LIMITS.variables ? 1 : literal)),
  );
  state.breaks.length = 0;
  state.isWeighted = false;
  return true;
}
