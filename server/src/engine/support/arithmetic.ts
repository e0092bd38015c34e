/** AssemblyScript's Math works on floats only, and its logarithm may differ from V8's in the last bit. */

/** @inline */
export function larger(first: i32, second: i32): i32 {
  return first > second ? first : second;
}

/** @inline */
export function smaller(first: i32, second: i32): i32 {
  return first < second ? first : second;
}

/** Within 0.09 of the logarithm to base 2, which is enough for a schedule. */
export function roughLog2(value: f64): f64 {
  let whole: f64 = 0;
  let rest = value;
  for (; rest >= 2; rest /= 2) whole += 1;
  return whole + rest - 1;
}

export function power(base: f64, exponent: i32): f64 {
  let result: f64 = 1;
  for (let done = 0; done < exponent && result < 1e18; done++) result *= base;
  return result;
}

/** Mixes one more integer into a hash, with shifts only, so that both forms overflow alike. @inline */
export function mixed(hash: i32, item: i32): i32 {
  let result = (hash + item) | 0;
  result = (result + (result << 10)) | 0;
  result ^= result >>> 6;
  result = (result + (result << 3)) | 0;
  return result ^ (result >>> 11);
}

/** An exponential moving average. It starts as a plain mean, so that its first value does not linger. */
export class Average {
  value: f64 = 0;
  private count: f64 = 0;

  update(sample: f64, window: f64): void {
    this.count = Math.min(this.count + 1, window);
    this.value += (sample - this.value) / this.count;
  }

  reset(): void {
    this.value = 0;
    this.count = 0;
  }
}
