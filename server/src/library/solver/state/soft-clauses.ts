/** A solver's soft clauses. Its own search never sees them: they are there for `optimize`. */
import type { Formula } from '../../../dimacs/formula';
import { appended } from '../../../reasoning/optimising/soft-clauses';
import { shown } from '../../../solver/shown';

const MOST_WEIGHT = 2n ** 63n - 1n;
const MOST_SUM = 2n ** 64n - 1n;

export class SoftClauses {
  private readonly byId = new Map<number, { literals: number[]; weight: bigint }>();
  private sum = 0n;

  /** Throws unless a clause of this weight may be added. */
  checkWeight(given: unknown): bigint {
    if (typeof given !== 'bigint' && !Number.isSafeInteger(given))
      throw new TypeError(`A weight must be a whole number below 2^53, or a bigint, not ${shown(given)}.`);
    const weight = BigInt(given as number | bigint);
    if (weight < 0n || weight > MOST_WEIGHT)
      throw new RangeError(`A weight must be from 0 to 2^63 − 1, not ${weight}.`);
    if (this.sum + weight > MOST_SUM)
      throw new RangeError('The weights of the soft clauses must add up to less than 2^64.');
    return weight;
  }

  add(id: number, literals: number[], weight: bigint): number {
    this.byId.set(id, { literals, weight });
    this.sum += weight;
    return id;
  }

  has(id: number): boolean {
    return this.byId.has(id);
  }

  /** Returns whether there was one with this id. */
  remove(id: number): boolean {
    this.sum -= this.byId.get(id)?.weight ?? 0n;
    return this.byId.delete(id);
  }

  /** The hard constraints and then the soft clauses, each as if on the line of its id. */
  after(hard: Formula): Formula {
    if (this.byId.size === 0) return hard;
    const [ids, clauses] = [Array.from(this.byId.keys()), Array.from(this.byId.values())];
    const whole = appended(
      hard,
      clauses.map(({ literals }) => literals),
      ids.map((id) => id - 1),
    );
    const isHard = new Uint8Array(whole.constraintCount).fill(1, 0, hard.constraintCount);
    const scaled = new BigInt64Array(whole.constraintCount);
    scaled.set(
      clauses.map(({ weight }) => weight),
      hard.constraintCount,
    );
    const groups = hard.groups && whole.positions.startLines.map((line) => line + 1);
    return { ...whole, groups, clauseWeights: { isHard, scaled, decimals: 0 } };
  }
}
