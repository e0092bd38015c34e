/** Checks what callers pass in, before anything is changed, so that a refusal leaves the solver as it was. */
import type { Formula } from '../../dimacs/formula';
import { LIMITS } from '../../dimacs/limits';
import type { ParseResult } from '../../dimacs/parse-result';
import { shown } from '../../solver/shown';

/** An array, a typed array, a set or any other iterable of DIMACS literals. */
export type Literals = Iterable<number>;

export function checkLiteral(literal: unknown): number {
  if (typeof literal !== 'number' || !Number.isInteger(literal) || literal === 0) {
    const advice = literal === 0 ? ' Variables count from 1, and a clause needs no closing 0.' : '';
    throw new TypeError(`A literal must be a whole number other than 0, not ${shown(literal)}.${advice}`);
  }
  checkVariableCount(Math.abs(literal));
  return literal;
}

export function checkVariableCount(count: number): void {
  if (count > LIMITS.variables)
    throw new RangeError(`Variable ${count} is past the limit of ${LIMITS.variables} variables.`);
}

export function checkLiterals(literals: unknown): number[] {
  return checkList(literals, 'literals such as [1, -2]').map(checkLiteral);
}

export function checkWeights(weights: unknown, count: number): number[] {
  const list = checkList(weights, 'weights such as [2, 3]');
  if (list.length !== count)
    throw new RangeError(
      `Each literal needs one weight, but there are ${count} literals and ${list.length} weights.`,
    );
  return list.map((weight) => checkInteger(weight, 'A weight', -(2 ** 53), 2 ** 53));
}

export function checkList(list: unknown, expected: string): unknown[] {
  if (typeof list === 'object' && list !== null && Symbol.iterator in list)
    return [...(list as Iterable<unknown>)];
  throw new TypeError(`Expected a list of ${expected}, not ${shown(list)}.`);
}

export function checkInteger(value: unknown, what: string, minimum = -Infinity, maximum = Infinity): number {
  if (typeof value !== 'number' || !Number.isInteger(value))
    throw new TypeError(`${what} must be a whole number, not ${shown(value)}.`);
  if (value >= minimum && value <= maximum) return value;
  const range = maximum === Infinity ? `at least ${minimum}` : `from ${minimum} to ${maximum}`;
  throw new RangeError(`${what} must be ${range}, not ${value}.`);
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw new TypeError(`${what} must be a function, not ${shown(value)}.`);
}

export function checkObject(value: unknown, example: string): asserts value is object {
  if (typeof value === 'object' && value !== null && !(Symbol.iterator in value)) return;
  throw new TypeError(`Expected an object such as ${example}, not ${shown(value)}.`);
}

/** The formula of a file that the parser has refused would give wrong answers. */
export function checkFormula(source: ParseResult | Formula): Formula {
  checkObject(source, 'the result of parse(text)');
  if ('refusal' in source && source.refusal) throw new Error(source.refusal.message);
  const formula = 'formula' in source ? source.formula : source;
  if (!ArrayBuffer.isView(formula.offsets))
    throw new TypeError('Expected the result of parse(text), or its formula.');
  if (formula.dialect === 'qdimacs')
    throw new Error('This is a QDIMACS formula, and reading it as CNF would give wrong answers.');
  return formula;
}

/** A misspelt key would otherwise be ignored in silence. */
export function checkKeys(options: unknown, known: readonly string[]): void {
  checkObject(options, `{ ${known[0]}: ... }`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`There is no option ${shown(unknown)} here. The options are ${known.join(', ')}.`);
}

export function checkLimits({
  timeLimit,
  conflictLimit,
  signal,
}: {
  timeLimit?: unknown;
  conflictLimit?: unknown;
  signal?: unknown;
}): void {
  if (timeLimit !== undefined && !(typeof timeLimit === 'number' && timeLimit >= 0)) {
    throw new TypeError(`timeLimit must be a number of seconds, at least 0, not ${shown(timeLimit)}.`);
  }
  if (conflictLimit !== undefined && conflictLimit !== Infinity)
    checkInteger(conflictLimit, 'conflictLimit', 0);
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== 'boolean') {
    throw new TypeError(`signal must be an AbortSignal, not ${shown(signal)}.`);
  }
}
