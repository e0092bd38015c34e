/**
 * Cardinality, weighted and XOR constraints, kept whole. An encoding would add variables that spoil the count,
 * and would hide that two branches which leave the same bound to be met leave the same problem.
 */
import { newFloats, newInts, type ByteArray, type FloatArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Lists } from './lists';

/** Rule r owns the terms from `starts[r]` up to `starts[r + 1]`, heaviest first, each on its own variable. */
export class Rules {
  count: i32 = 0;
  readonly starts: IntArray;
  readonly literals: IntArray;
  readonly weights: FloatArray;
  readonly owners: IntArray;
  readonly isParity: IntArray;
  /** The weight that must still become true. For an XOR, 1 if an odd number of the open literals must. */
  readonly needs: FloatArray;
  /** The weight that may still become false. For an XOR, the number of open literals. */
  readonly slacks: FloatArray;
  /** The terms of each variable. */
  readonly terms: Lists;

  constructor(variableCount: i32, ruleCount: i32, termCount: i32) {
    this.starts = newInts(ruleCount + 1);
    this.literals = newInts(termCount);
    this.weights = newFloats(termCount);
    this.owners = newInts(termCount);
    this.isParity = newInts(ruleCount);
    this.needs = newFloats(ruleCount);
    this.slacks = newFloats(ruleCount);
    this.terms = new Lists(ruleCount > 0 ? variableCount + 1 : 0);
  }

  begin(isParity: boolean, need: f64): void {
    const rule = this.count++;
    this.starts[rule + 1] = this.starts[rule];
    this.isParity[rule] = isParity ? 1 : 0;
    this.needs[rule] = need;
    this.slacks[rule] = isParity ? 0 : -need;
  }

  addTerm(literal: i32, weight: f64): void {
    const rule = this.count - 1;
    const term = this.starts[rule + 1];
    this.starts[rule + 1] = term + 1;
    this.literals[term] = literal;
    this.weights[term] = weight;
    this.owners[term] = rule;
    this.slacks[rule] += weight;
    this.terms.push(literal >> 1, term);
  }

  /** `change` is -1 when the literal becomes true, and 1 when that is undone. */
  update(literal: i32, change: f64): void {
    const start = this.terms.starts[literal >> 1];
    for (let at = start + this.terms.sizes[literal >> 1] - 1; at >= start; at--) {
      const term = this.terms.pool.items[at];
      const rule = this.owners[term];
      const isTrue = this.literals[term] === literal;
      if (this.isParity[rule] !== 0) {
        this.slacks[rule] += change;
        if (isTrue) this.needs[rule] = 1 - this.needs[rule];
      } else if (isTrue) this.needs[rule] += change * this.weights[term];
      else this.slacks[rule] += change * this.weights[term];
    }
  }

  /** @inline */
  isSatisfied(rule: i32): boolean {
    return this.isParity[rule] === 0 && this.needs[rule] <= 0;
  }

  /** Adds the false literals that made the rule propagate or fail: those assigned before `position`. */
  explain(rule: i32, position: i32, values: ByteArray, positions: IntArray, causes: IntList): void {
    for (let term = this.starts[rule]; term < this.starts[rule + 1]; term++) {
      const literal = this.literals[term];
      if (values[literal] === 0 || positions[literal >> 1] >= position) continue;
      if (values[literal] < 0) causes.push(literal);
      else if (this.isParity[rule] !== 0) causes.push(literal ^ 1);
    }
  }
}
