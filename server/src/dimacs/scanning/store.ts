import { LIMITS } from '../limits';
import type { Range } from '../problem';
import { withCommas } from '../text';

const FIRST_CAPACITY = 64;
const BYTES_PER_CONSTRAINT = 20;
const ITEM_BYTES = 4;
const LARGEST_STEP = 32;
/** Room that is never written costs no memory, but an array that is one item short costs a whole copy. */
const SLACK = 1.1;

function resized<Items extends Int32Array | Float64Array>(old: Items, length: number): Items {
  const fresh = (old instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)) as Items;
  fresh.set(old);
  return fresh;
}

/**
 * Heads for the size that the header implies, so that a large file is not copied again and again, but in
 * steps, since the header may be wrong.
 */
function grownCapacity(capacity: number, expected: number, limit: number): number {
  // A count of hundreds of digits reads as Infinity, which no division would bring down.
  let wanted = expected > capacity ? SLACK * Math.min(expected, limit) : 2 * capacity;
  while (wanted > LARGEST_STEP * capacity) wanted /= LARGEST_STEP;
  return Math.min(Math.ceil(Math.max(wanted, 1.25 * capacity)), limit);
}

/** A view would take its whole buffer along to a worker, so much unused room is cut off by a copy. */
export function trimmed<Items extends Int32Array | Uint8Array | Float64Array>(
  items: Items,
  length: number,
): Items {
  return (length < 0.7 * items.length ? items.slice(0, length) : items.subarray(0, length)) as Items;
}

/** The growing arrays of a formula. Slot `count` belongs to the constraint that is being read. */
export class ConstraintStore {
  literals: Int32Array = new Int32Array(FIRST_CAPACITY);
  size = 0;
  count = 0;
  offsets: Int32Array = new Int32Array(FIRST_CAPACITY);
  startLines: Int32Array = new Int32Array(FIRST_CAPACITY);
  startColumns: Int32Array = new Int32Array(FIRST_CAPACITY);
  endLines: Int32Array = new Int32Array(FIRST_CAPACITY);
  endColumns: Int32Array = new Int32Array(FIRST_CAPACITY);
  kinds?: Int32Array;
  bounds?: Int32Array;
  /** One more than the group, so that 0 means that none was given. */
  groups?: Int32Array;
  /** Parallel to `literals`, though it may be shorter. */
  weights?: Float64Array;
  weightBounds?: Float64Array;
  /** The MaxSAT weight of each clause. See clause-weights.ts. */
  costs?: Float64Array;
  /** The number of constraints that the header declares. */
  expected = 0;

  constructor(private readonly memoryLimit: number) {}

  rangeOf(index: number): Range {
    return {
      start: { line: this.startLines[index], character: this.startColumns[index] },
      end: { line: this.endLines[index], character: this.endColumns[index] },
    };
  }

  /** Makes room for one more literal, or names the limit that forbids it. */
  reserveLiteral(): string | undefined {
    if (this.size < this.literals.length) return undefined;
    if (this.size >= LIMITS.literals) return `${withCommas(LIMITS.literals)} literals`;
    const room = Math.floor((this.memoryLimit - BYTES_PER_CONSTRAINT * this.count) / ITEM_BYTES);
    if (this.size >= room) return this.describeMemoryLimit();
    const expected = this.count > 0 ? (this.size * this.expected) / this.count : 0;
    this.literals = resized(
      this.literals,
      grownCapacity(this.size, expected, Math.min(room, LIMITS.literals)),
    );
    return undefined;
  }

  /** Makes room to close one more constraint, or names the limit that forbids it. */
  reserveConstraint(): string | undefined {
    if (this.count + 1 < this.offsets.length) return undefined;
    if (this.count >= LIMITS.constraints) return `${withCommas(LIMITS.constraints)} constraints`;
    const room = Math.floor((this.memoryLimit - ITEM_BYTES * this.size) / BYTES_PER_CONSTRAINT);
    if (this.count >= room) return this.describeMemoryLimit();
    const limit = Math.min(room, LIMITS.constraints) + 1;
    const capacity = grownCapacity(this.offsets.length, this.expected + 1, limit);
    for (const key of ['offsets', 'startLines', 'startColumns', 'endLines', 'endColumns'] as const)
      this[key] = resized(this[key], capacity);
    for (const key of ['kinds', 'bounds', 'groups'] as const) this[key] &&= resized(this[key], capacity);
    for (const key of ['weightBounds', 'costs'] as const) this[key] &&= resized(this[key], capacity);
    return undefined;
  }

  /** Gives the open constraint a value in one of the arrays that plain CNF does without. */
  annotate(key: 'kinds' | 'bounds' | 'groups', value: number): void {
    (this[key] ??= new Int32Array(this.offsets.length))[this.count] = value;
  }

  setWeight(at: number, weight: number): void {
    if (!this.weights || at >= this.weights.length) this.weights = this.allWeights(this.literals.length);
    this.weights[at] = weight;
  }

  allWeights(length: number): Float64Array {
    return resized(this.weights?.subarray(0, length) ?? new Float64Array(0), length);
  }

  setWeightBound(bound: number): void {
    (this.weightBounds ??= new Float64Array(this.offsets.length))[this.count] = bound;
  }

  setCost(index: number, cost: number): void {
    (this.costs ??= new Float64Array(this.offsets.length))[index] = cost;
  }

  /** Puts one more literal in front of each constraint. None may be open. */
  prependLiterals(firsts: Int32Array): void {
    const literals = new Int32Array(this.literals.length + this.count);
    for (let index = this.count - 1; index >= 0; index--) {
      const start = this.offsets[index];
      literals[start + index] = firsts[index];
      literals.set(this.literals.subarray(start, this.offsets[index + 1]), start + index + 1);
      this.offsets[index + 1] += index + 1;
    }
    this.literals = literals;
    this.size += this.count;
  }

  private describeMemoryLimit(): string {
    return `${withCommas(Math.round(this.memoryLimit / 2 ** 20))} MB of memory, which is a setting`;
  }
}
