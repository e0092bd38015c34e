/** A count in the forms that the command line, the library and the editor give out. */
import type { Formula, Rational } from '../../dimacs/formula';
import { writeRational } from '../../dimacs/exact-numbers';
import type { Status } from '../../protocol/run';
import type { Count } from './count';
import { log10, writeRounded } from './rationals';

export interface ModelCount {
  status: Status;
  count: bigint;
  /** If not, the budget or the memory ended first and the count is a lower bound. */
  isExact: boolean;
  /** Present if the file has weights or a factor, which this count leaves out. */
  remark?: string;
}

/** Numbers are text, since a count may pass the range of a double at either end. */
export interface CountReport {
  status: Status;
  /** As the Model Counting Competition names them: plain, projected, weighted, or both. */
  type: 'mc' | 'pmc' | 'wmc' | 'pwmc';
  /** If not, the budget or the memory ended first, and there are only bounds. */
  isExact: boolean;
  /** All the digits of a whole count, or 20 of a weighted one. */
  count?: string;
  /** Of the count's size. Absent for 0. */
  log10?: number;
  /** Absent if a weight is negative. */
  lowerBound?: string;
  upperBound?: string;
  /** Whether code that did not find the count has confirmed it. */
  isChecked: boolean;
  /** A sentence for the reader, such as why the count was not checked. */
  remark?: string;
}

/** For a count that was asked for with `isPlain`. */
export function plainReport(
  { literalWeights, countFactor }: Formula,
  { status, value, bounds }: Count,
): ModelCount {
  const { numerator = 0n, denominator = 1n } = value ?? bounds?.lower ?? {};
  const count = { status, count: numerator / denominator, isExact: value !== undefined };
  const leftOut = [
    literalWeights && 'weights',
    countFactor && `factor of ${writeRational(countFactor)}`,
  ].filter(Boolean);
  if (leftOut.length === 0) return count;
  return { ...count, remark: `This count leaves out the file's ${leftOut.join(' and its ')}.` };
}

export function reportOf(
  formula: Formula,
  { status, value, bounds, check, isOutOfMemory }: Count,
): CountReport {
  const write = (number: Rational): string =>
    !formula.literalWeights && number.numerator % number.denominator === 0n
      ? String(number.numerator / number.denominator)
      : writeRounded(number);
  const remark = isOutOfMemory
    ? 'The counter reached its memory limit.'
    : !check?.isChecked && check?.message;
  return {
    status,
    type: `${formula.projection ? 'p' : ''}${formula.literalWeights ? 'w' : ''}mc`,
    isExact: value !== undefined,
    ...(value && { count: write(value) }),
    ...(value && value.numerator !== 0n && { log10: log10(value) }),
    ...(bounds && { lowerBound: write(bounds.lower), upperBound: write(bounds.upper) }),
    isChecked: check?.isChecked ?? false,
    ...(remark && { remark }),
  };
}
