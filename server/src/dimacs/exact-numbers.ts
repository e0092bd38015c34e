/** Weights as text and back, with no rounding. */
import type { Rational } from './formula';

/** `units` divided by 10 to the power of `decimals`, which is as small as it can be. */
export interface Decimal {
  units: bigint;
  decimals: number;
}

/** The digits that a number may have when it is written out. Any double fits. */
const MOST_DIGITS = 5000;
const DECIMAL = /^([-+\u2010-\u2015\u2212]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

/** Reads `7`, `-0.25` or `1e-9`. */
export function readDecimal(word: string): Decimal | undefined {
  const match = word.length <= MOST_DIGITS && DECIMAL.exec(word);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = whole + fraction;
  let end = digits.length;
  while (end > 0 && digits[end - 1] === '0') end--;
  if (end === 0) return { units: 0n, decimals: 0 };
  const power = Number(exponent) + whole.length - end;
  if (Math.abs(power) > MOST_DIGITS) return undefined;
  const size = BigInt(digits.slice(0, end) + '0'.repeat(Math.max(power, 0)));
  return { units: sign === '' || sign === '+' ? size : -size, decimals: Math.max(-power, 0) };
}

/** Reads a decimal, or a fraction such as `1/4`. */
export function readRational(word: string): Rational | undefined {
  const parts = word.split('/', 3);
  const [above, below] = [readDecimal(parts[0]), readDecimal(parts.at(1) ?? '1')];
  if (parts.length > 2 || !above || !below || below.units <= 0n) return undefined;
  return {
    numerator: above.units * 10n ** BigInt(below.decimals),
    denominator: below.units * 10n ** BigInt(above.decimals),
  };
}

export function writeDecimal({ units, decimals }: Decimal): string {
  const digits = String(units < 0n ? -units : units).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${end > point ? '.' : ''}${digits.slice(point, end)}`;
}

/** As a decimal where the denominator is a power of ten, and as a fraction otherwise. */
export function writeRational({ numerator, denominator }: Rational): string {
  const below = String(denominator);
  if (!/^10*$/.test(below)) return `${numerator}/${below}`;
  return writeDecimal({ units: numerator, decimals: below.length - 1 });
}

/** A number if a double keeps all of these digits, and else the text itself. */
export function exactInJson(decimal: string): number | string {
  return String(Number(decimal)) === decimal ? Number(decimal) : decimal;
}

/** All digits of a whole number. `String` would round the last ones of a number past 2^53. */
export function writeWhole(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : String(BigInt(value));
}
