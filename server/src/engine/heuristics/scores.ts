import { newFloats, resizeFloats, type FloatArray } from '../../portable/arrays';

const RESCALE_ABOVE: f64 = 1e150;

/** VSIDS activities. Rather than fade all scores at each conflict, the bump grows (Eén and Sörensson, 2003). */
export class Scores {
  values: FloatArray = newFloats(0);
  increment: f64 = 1;

  resize(length: i32): void {
    this.values = resizeFloats(this.values, length);
  }

  /** @inline */
  bump(item: i32): void {
    this.values[item] += this.increment;
  }

  /** Returns whether all scores were scaled down, which can make unequal ones equal. */
  decay(factor: f64): boolean {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return false;
    this.scale(1 / this.increment);
    return true;
  }

  reset(): void {
    this.scale(0);
  }

  private scale(factor: f64): void {
    const values = this.values;
    for (let item = 0, length = values.length; item < length; item++) values[item] *= factor;
    this.increment = 1;
  }
}
