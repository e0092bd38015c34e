/** Exact fractions, and counts as text at any exponent. */
import { writeDecimal } from '../../dimacs/exact-numbers';
import type { Rational } from '../../dimacs/formula';

export const ZERO: Rational = { numerator: 0n, denominator: 1n };
export const ONE: Rational = { numerator: 1n, denominator: 1n };

/** A weighted count is computed to about 30 digits, and each operation may cost a little of the last. */
const SHOWN_DIGITS = 20;

export function whole(numerator: bigint): Rational {
  return { numerator, denominator: 1n };
}

export function sum(a: Rational, b: Rational): Rational {
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

/** Multiplies by halves: one by one, many factors would take time in the square of their number. */
export function productOf(factors: readonly bigint[], from = 0, to = factors.length): bigint {
  if (to - from < 2) return to > from ? factors[from] : 1n;
  const middle = (from + to) >> 1;
  return productOf(factors, from, middle) * productOf(factors, middle, to);
}

export function product(factors: readonly Rational[]): Rational {
  return {
    numerator: productOf(factors.map(({ numerator }) => numerator)),
    denominator: productOf(factors.map(({ denominator }) => denominator)),
  };
}

export function isLess(a: Rational, b: Rational): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

/** Up to 3 too high. */
export function bitLength(value: bigint): number {
  return 4 * (value < 0n ? -value : value).toString(16).length;
}

/** Of the number's size. It is -Infinity for 0. */
export function log10({ numerator, denominator }: Rational): number {
  const of = (value: bigint): number => {
    const dropped = Math.max(0, bitLength(value) - 64);
    return Math.log10(Math.abs(Number(value >> BigInt(dropped)))) + dropped * Math.log10(2);
  };
  return of(numerator) - of(denominator);
}

/** Such as `0.58` or `1.3e-334`, rounded to `digits` digits. */
export function writeRounded(value: Rational, digits = SHOWN_DIGITS): string {
  if (value.numerator === 0n) return '0';
  const sign = value.numerator < 0n ? '-' : '';
  // The logarithm may be off by one at a power of ten, so spare digits are taken and then rounded away.
  const shift = digits + 2 - Math.floor(log10(value));
  const scale = 10n ** BigInt(Math.abs(shift));
  const size = sign ? -value.numerator : value.numerator;
  const long = shift > 0 ? (size * scale) / value.denominator : size / (value.denominator * scale);
  const rounded = String(long + 5n * 10n ** BigInt(String(long).length - digits - 1));
  const exponent = rounded.length - 1 - shift;
  const units = BigInt(rounded.slice(0, digits));
  if (exponent >= -4 && exponent < digits)
    return sign + writeDecimal({ units, decimals: digits - 1 - exponent });
  return `${sign}${writeDecimal({ units, decimals: digits - 1 })}e${exponent < 0 ? '' : '+'}${exponent}`;
}

/** Whether they are equal or, if one `isRounded`, agree in all the digits that are shown. */
export function isNear(a: Rational, b: Rational, isRounded: boolean): boolean {
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  return (
    left === right ||
    (isRounded && right !== 0n && ((left - right) * 10n ** BigInt(SHOWN_DIGITS)) / right === 0n)
  );
}
