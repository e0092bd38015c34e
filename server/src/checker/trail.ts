import {
  CHECKED,
  invariant,
  newBytes,
  newInts,
  resizeBytes,
  resizeInts,
  type ByteArray,
  type IntArray,
} from '../portable/arrays';

/** The true literals in the order of their assignment: first the root's, then those of the check in hand. */
export class Trail {
  /** By literal: 1, -1 or 0. */
  values: ByteArray = newBytes(0);
  /** By variable. */
  reasons: IntArray = newInts(0);
  positions: IntArray = newInts(0);
  literals: IntArray = newInts(0);
  size: i32 = 0;

  grow(variables: i32): void {
    this.values = resizeBytes(this.values, 2 * variables);
    this.reasons = resizeInts(this.reasons, variables);
    this.positions = resizeInts(this.positions, variables);
    this.literals = resizeInts(this.literals, variables);
  }

  /** @inline */
  assign(literal: i32, reason: i32): void {
    if (CHECKED) invariant(this.values[literal] === 0, 'trail: only an open literal is assigned');
    const values = this.values;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.positions[literal >> 1] = this.size;
    this.literals[this.size++] = literal;
  }

  /** @inline */
  isForcedBy(literal: i32, clause: i32): boolean {
    return this.values[literal] > 0 && this.reasons[literal >> 1] === clause;
  }

  shrink(size: i32): void {
    const values = this.values;
    const literals = this.literals;
    for (let position = this.size - 1; position >= size; position--) {
      const literal = literals[position];
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    this.size = size;
  }
}
