/**
 * A growing table of numbers that are not negative, each with about 31 digits and any exponent. A number is the
 * sum of two doubles (Dekker's double-double) times a power of `BASE`. A plain double would lose a count of
 * 1e-334, and the rounding of a million weights would reach its 12th digit.
 */
import type { Rational } from '../../dimacs/formula';
import { bitLength } from './rationals';

const BASE_BITS = 200;
const BASE = 2 ** BASE_BITS;
/** The larger double is 0, or lies between these. */
const LEAST = 2 ** (-BASE_BITS / 2);
const MOST = 2 ** (BASE_BITS / 2);
/** Multiplying by this splits a double into two halves, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
const KEPT_BITS = 120;
/** A ratio that is not 0 is at least this, so that "rare" never becomes "never". */
export const LEAST_RATIO = 1e-300;

export class WideFloats {
  /** For each number its larger double, its smaller one, and the power. */
  private items: Float64Array;

  constructor(size = 0) {
    this.items = new Float64Array(3 * size);
  }

  get(index: number): Rational {
    const [high, low, power] = this.items.subarray(3 * index, 3 * index + 3);
    const spareBits = BASE_BITS / 2 + KEPT_BITS;
    const units = BigInt(high * 2 ** spareBits) + BigInt(Math.round(low * 2 ** spareBits));
    const shift = power * BASE_BITS - spareBits;
    return { numerator: units << BigInt(Math.max(shift, 0)), denominator: 1n << BigInt(Math.max(-shift, 0)) };
  }

  set(index: number, { numerator, denominator }: Rational): void {
    const bits = bitLength(numerator) - bitLength(denominator);
    const units = (numerator << BigInt(KEPT_BITS - bits)) / denominator;
    const power = Math.round(bits / BASE_BITS);
    const scale = 2 ** (bits - KEPT_BITS - power * BASE_BITS);
    const high = Number(units);
    this.reserve(index);
    this.store(index, high * scale, Number(units - BigInt(high)) * scale, power);
  }

  copy(index: number, source: WideFloats, from: number): void {
    this.reserve(index);
    for (let field = 0; field < 3; field++) this.items[3 * index + field] = source.items[3 * from + field];
  }

  multiply(index: number, source: WideFloats, from: number): void {
    const { items } = this;
    const a = items[3 * index];
    const b = source.items[3 * from];
    const aTop = SPLITTER * a - (SPLITTER * a - a);
    const bTop = SPLITTER * b - (SPLITTER * b - b);
    const high = a * b;
    const lost = aTop * bTop - high + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
    const low = lost + (a * source.items[3 * from + 1] + items[3 * index + 1] * b);
    this.store(index, high, low, items[3 * index + 2] + source.items[3 * from + 2]);
  }

  add(index: number, source: WideFloats, from: number): void {
    const { items } = this;
    if (source.items[3 * from] === 0) return;
    const gap = source.items[3 * from + 2] - items[3 * index + 2];
    if (items[3 * index] === 0 || gap > 1) return this.copy(index, source, from);
    if (gap < -1) return;
    const scale = gap === 0 ? 1 : gap > 0 ? BASE : 1 / BASE;
    const a = items[3 * index];
    const b = source.items[3 * from] * scale;
    const high = a + b;
    const lost = a - (high - (high - a)) + (b - (high - a));
    this.store(
      index,
      high,
      lost + items[3 * index + 1] + source.items[3 * from + 1] * scale,
      items[3 * index + 2],
    );
  }

  /** Multiplies by 2 to the power of `times`. */
  double(index: number, times: number): void {
    if (times === 0) return;
    const { items } = this;
    const scale = times < 31 ? 1 << times : 2 ** (times % BASE_BITS);
    const power = items[3 * index + 2] + Math.floor(times / BASE_BITS);
    this.store(index, items[3 * index] * scale, items[3 * index + 1] * scale, power);
  }

  /** A part divided by its total, or 0 if the part is. */
  ratio(index: number, source: WideFloats, from: number): number {
    if (this.items[3 * index] === 0) return 0;
    const gap = this.items[3 * index + 2] - source.items[3 * from + 2];
    const ratio = this.items[3 * index] / source.items[3 * from];
    return gap === 0 ? ratio : Math.max(ratio * BASE ** gap, LEAST_RATIO);
  }

  private store(index: number, high: number, low: number, power: number): void {
    const total = high + low;
    const step = total >= MOST ? 1 : total < LEAST ? -1 : 0;
    const scale = step === 0 ? 1 : step > 0 ? 1 / BASE : BASE;
    this.items[3 * index] = total * scale;
    this.items[3 * index + 1] = (low - (total - high)) * scale;
    this.items[3 * index + 2] = total === 0 ? 0 : power + step;
  }

  private reserve(index: number): void {
    if (3 * index < this.items.length) return;
    const old = this.items;
    this.items = new Float64Array(6 * (index + 1));
    this.items.set(old);
  }
}
