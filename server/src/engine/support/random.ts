import { mixed } from './arithmetic';

/** Marsaglia's 32-bit xorshift. */
export class Random {
  private word: i32 = 1;

  seed(seed: i32): void {
    this.word = mixed(mixed(mixed(0x2545f491, seed), seed >> 16), 0x1b873593);
    if (this.word === 0) this.word = 1;
  }

  /** At least 0 and below 1. @inline */
  fraction(): f64 {
    let word = this.word;
    word ^= word << 13;
    word ^= word >>> 17;
    word ^= word << 5;
    this.word = word;
    return ((word >>> 1) as f64) / 2147483648.0;
  }

  /** @inline */
  below(bound: i32): i32 {
    return Math.trunc(this.fraction() * (bound as f64)) as i32;
  }
}
