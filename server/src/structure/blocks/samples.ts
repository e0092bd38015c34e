/** Assignments to try a circuit on, 32 at a time: bit i of `values[variable]` belongs to the ith. */

export const LANES = 32;
export const ALL = -1;

export class Samples {
  private state = 0x2545f491;

  /** The arrays have `size` entries, of which 1 to `inputCount` are filled. */
  constructor(
    private readonly inputCount: number,
    private readonly size: number,
  ) {}

  /** From all false to all true, since the outputs of a counter change only at their own counts. */
  ofEveryDensity(): Int32Array {
    const values = new Int32Array(this.size);
    for (let input = 1; input <= this.inputCount; input++)
      for (let lane = 0; lane < LANES; lane++) if (this.below(LANES - 1) < lane) values[input] |= 1 << lane;
    return values;
  }

  /** Sets `on` true throughout, and of `literals` those that `isChosen` picks for each lane. */
  where(
    on: readonly number[],
    literals: readonly number[],
    isChosen: (index: number, lane: number) => boolean,
  ): Int32Array {
    const values = new Int32Array(this.size);
    for (const literal of on) values[Math.abs(literal)] = literal > 0 ? ALL : 0;
    for (const [index, literal] of literals.entries()) {
      let mask = 0;
      for (let lane = 0; lane < LANES; lane++) if (isChosen(index, lane)) mask |= 1 << lane;
      values[Math.abs(literal)] = literal > 0 ? mask : ~mask;
    }
    return values;
  }

  shuffled(items: readonly number[]): number[] {
    const result = [...items];
    for (let index = result.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      [result[index], result[other]] = [result[other], result[index]];
    }
    return result;
  }

  /** A fixed sequence (xorshift), so that one file always gives the same constraints. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 1) % limit;
  }
}
