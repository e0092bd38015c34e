/** What is still open of a network's inequalities, in flat arrays, since there may be millions. */
import type { ClauseList } from '../../../dimacs/formula';
import { IntBuffer } from '../../../solver/int-buffer';
import type { Task } from '../../../solver/task';
import { fingerprint } from '../../../structure/patterns/residue';
import { isPauseDue } from '../../../solver/pacing';
import { indexOccurrences, slotOf } from '../../../propagation/occurrences';

/** Row i says that the weights of its true literals add up to at least `needs[i]`. */
export class System<Source> implements ClauseList {
  readonly needs: number[] = [];
  readonly sources: Source[] = [];
  /** Only for the rows that have weights other than 1. */
  readonly weights = new Map<number, number[]>();
  private readonly literalBuffer = new IntBuffer();
  private readonly offsetBuffer = new IntBuffer();

  constructor(readonly variableCount: number) {
    this.offsetBuffer.push(0);
  }

  get literals(): Int32Array {
    return this.literalBuffer.items;
  }

  get offsets(): Int32Array {
    return this.offsetBuffer.view();
  }

  add(source: Source, literals: ArrayLike<number>, need: number, weights?: number[]): void {
    if (weights?.some((weight) => weight !== 1)) this.weights.set(this.needs.length, weights);
    this.needs.push(need);
    this.sources.push(source);
    this.literalBuffer.append(literals);
    this.offsetBuffer.push(this.literalBuffer.size);
  }

  sizeOf(row: number): number {
    return this.offsetBuffer.items[row + 1] - this.offsetBuffer.items[row];
  }

  literalsOf(row: number): Int32Array {
    return this.literals.subarray(this.offsetBuffer.items[row], this.offsetBuffer.items[row + 1]);
  }

  /** The weight that may be false, as a share of all. A limit has little, and a long clause much. */
  slackShare(row: number): number {
    const total = this.weights.get(row)?.reduce((sum, weight) => sum + weight, 0) ?? this.sizeOf(row);
    return 1 - this.needs[row] / total;
  }

  /** The same for rows over the same variables. */
  variablesKey(row: number): number {
    let key = 0;
    for (let at = this.offsetBuffer.items[row]; at < this.offsetBuffer.items[row + 1]; at++)
      key = (key + fingerprint(Math.abs(this.literals[at]))) % 2 ** 52;
    return key;
  }

  /**
   * The rows that can be part of a contradiction. A literal whose negation is in no row can be made true, and
   * the rows that it meets go. If what is left holds with every variable at one half, no sum refutes it.
   */
  *contested(): Task<number[]> {
    const { literals, offsets } = this;
    const { starts, rows } = yield* indexOccurrences(this);
    const uses = starts.map((start, slot) => starts[slot + 1] - start);
    const needs = Float64Array.from(this.needs);
    const pure: number[] = [];
    for (let variable = 1; variable <= this.variableCount; variable++)
      if ((uses[2 * variable] === 0) !== (uses[2 * variable + 1] === 0))
        pure.push(uses[2 * variable] > 0 ? variable : -variable);
    for (const [index, literal] of pure.entries()) {
      for (let at = starts[slotOf(literal)]; at < starts[slotOf(literal) + 1]; at++) {
        const row = rows[at];
        if (needs[row] <= 0) continue;
        needs[row] -= this.weights.get(row)?.[this.literalsOf(row).indexOf(literal)] ?? 1;
        for (let place = offsets[row]; needs[row] <= 0 && place < offsets[row + 1]; place++)
          if (--uses[slotOf(literals[place])] === 0 && uses[slotOf(-literals[place])] > 0)
            pure.push(-literals[place]);
      }
      if (isPauseDue(index, 4)) yield;
    }
    const left: number[] = [];
    for (let row = 0; row < needs.length; row++) if (needs[row] > 0) left.push(row);
    return left.some((row) => this.slackShare(row) < 0.5) ? left : [];
  }
}
