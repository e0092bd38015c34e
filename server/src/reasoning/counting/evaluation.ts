/**
 * The count of each node of a trace (counter/format.ts), in one pass from the leaves up. Whole numbers are exact.
 * Weights would make them thousands of digits long, so those get floating point, unless one is negative:
 * then terms may cancel, and only exact arithmetic is safe.
 */
import { AT_LEAST_LEAF, BRANCH_HEADER, CHILD_COUNT, FREE_COUNT, LITERAL_COUNT } from '../../counter/format';
import type { Rational } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { ONE, product, productOf, sum, whole } from './rationals';
import type { Weights } from './weights';
import { WideFloats } from './wide-floats';

const WORK_A_SLICE = 50_000;
const BINOMIALS_A_SLICE = 64;
const MANY_FACTORS = 16;

export abstract class Evaluation {
  /** Whether it has met an "at least" leaf, which does not name its variables. */
  hasLeaves = false;
  protected nodeCount = 0;
  /** Where the first node that has no value yet begins. */
  private position = 0;
  /** For each variable, where its weights begin in a table: if true, if false, and their sum. 0 if it has none. */
  protected readonly places: Int32Array;
  /** That table. It begins with an unused item. */
  protected readonly table: Rational[] = [ONE];

  constructor(
    protected readonly weights: Weights,
    variableCount: number,
  ) {
    this.places = new Int32Array(variableCount + 1);
    for (const [variable, [ifTrue, ifFalse]] of weights.pairs) {
      this.places[variable] = this.table.length;
      this.table.push(ifTrue, ifFalse, sum(ifTrue, ifFalse));
    }
  }

  /** Evaluates the nodes that the trace has gained since the last call. Returns false if `isStopped` ends it. */
  *extend(items: Int32Array, isStopped?: () => boolean): Task<boolean> {
    while (this.position < items.length) {
      if (items[this.position] === AT_LEAST_LEAF) {
        const count = yield* countAtLeast(items[this.position + 1], items[this.position + 2], isStopped);
        if (count === undefined) return false;
        this.addLeaf(count);
        this.hasLeaves = true;
        this.nodeCount++;
        this.position += 3;
      } else if (this.advance(items)) yield;
    }
    return true;
  }

  /** Follows a fold of the trace, which starts again with these nodes. */
  fold(nodes: Int32Array): void {
    this.keep(nodes);
    this.nodeCount = nodes.length;
    this.position = 0;
  }

  /** For a node that covers all variables. */
  abstract totalOf(node: number): Rational;

  /** Returns where the node ends. */
  protected abstract addNode(items: Int32Array, start: number): number;
  protected abstract addLeaf(count: bigint): void;
  protected abstract keep(nodes: Int32Array): void;

  /** Returns true if it is time for a pause. */
  private advance(items: Int32Array): boolean {
    const end = this.position + WORK_A_SLICE;
    while (this.position < items.length && items[this.position] !== AT_LEAST_LEAF) {
      if (this.position > end) return true;
      this.position = this.addNode(items, this.position);
      this.nodeCount++;
    }
    return false;
  }
}

export function evaluationFor(weights: Weights, variableCount: number, isWeighted: boolean): Evaluation {
  return new (isWeighted && !weights.hasNegative ? FloatEvaluation : ExactEvaluation)(weights, variableCount);
}

/** Each variable's weights are scaled to whole numbers. Every model has one of each, so one division undoes that. */
class ExactEvaluation extends Evaluation {
  private values: bigint[] = [];
  private readonly scaled = [1n];
  private readonly scale: Rational;

  constructor(weights: Weights, variableCount: number) {
    super(weights, variableCount);
    const denominators: bigint[] = [];
    for (const [ifTrue, ifFalse] of weights.pairs.values()) {
      const isCommon = ifTrue.denominator === ifFalse.denominator;
      const denominator = ifTrue.denominator * (isCommon ? 1n : ifFalse.denominator);
      const [a, b] = [ifTrue, ifFalse].map((each) => (each.numerator * denominator) / each.denominator);
      this.scaled.push(a, b, a + b);
      denominators.push(denominator);
    }
    this.scale = { numerator: 1n, denominator: productOf(denominators) };
  }

  totalOf(node: number): Rational {
    return product([whole(this.values[node]), this.scale, this.weights.factor]);
  }

  protected addNode(items: Int32Array, start: number): number {
    const { places, scaled, values } = this;
    const hasWeights = scaled.length > 1;
    let total: bigint | undefined;
    let at = start + 1;
    for (let left = items[start]; left > 0; left--) {
      const free = at + BRANCH_HEADER + items[at + LITERAL_COUNT];
      const children = free + items[at + FREE_COUNT];
      const end = children + items[at + CHILD_COUNT];
      let value = children < end ? values[items[children]] : 1n;
      if (end - children > MANY_FACTORS)
        value = productOf(Array.from(items.subarray(children, end), (node) => values[node]));
      else for (let child = children + 1; child < end; child++) value *= values[items[child]];
      let doublings = children - free;
      for (at += BRANCH_HEADER; hasWeights && at < children; at++) {
        const place = places[Math.abs(items[at])];
        if (place === 0) continue;
        if (at >= free) doublings--;
        value *= scaled[place + (at >= free ? 2 : items[at] < 0 ? 1 : 0)];
      }
      if (doublings > 0) value <<= BigInt(doublings);
      total = total === undefined ? value : total + value;
      at = end;
    }
    values.push(total ?? 0n);
    return at;
  }

  protected addLeaf(count: bigint): void {
    this.values.push(count);
  }

  protected keep(nodes: Int32Array): void {
    this.values = Array.from(nodes, (node) => this.values[node]);
  }
}

export class FloatEvaluation extends Evaluation {
  /** If it is set: for each node, the share of its count that its first branch has, and that of its second. */
  branchShares?: Float64Array;
  private values = new WideFloats();
  private readonly floats = new WideFloats();
  private readonly branches = new WideFloats(2);

  constructor(weights: Weights, variableCount: number) {
    super(weights, variableCount);
    this.table.forEach((weight, place) => this.floats.set(place, weight));
  }

  totalOf(node: number): Rational {
    return product([this.values.get(node), this.weights.factor]);
  }

  /** The share of the weight of a free variable that one of its literals has. */
  shareOfFree(literal: number): number {
    const place = this.places[Math.abs(literal)];
    return place === 0 ? 0.5 : this.floats.ratio(place + (literal < 0 ? 1 : 0), this.floats, place + 2);
  }

  protected addNode(items: Int32Array, start: number): number {
    const { places, floats, values, branches, branchShares, nodeCount: node } = this;
    let at = start + 1;
    for (let branch = 0; branch < items[start]; branch++) {
      const free = at + BRANCH_HEADER + items[at + LITERAL_COUNT];
      const children = free + items[at + FREE_COUNT];
      const end = children + items[at + CHILD_COUNT];
      let doublings = children - free;
      branches.copy(branch, floats, 0);
      for (at += BRANCH_HEADER; at < children; at++) {
        const place = places[Math.abs(items[at])];
        if (place === 0) continue;
        if (at >= free) doublings--;
        branches.multiply(branch, floats, place + (at >= free ? 2 : items[at] < 0 ? 1 : 0));
      }
      for (; at < end; at++) branches.multiply(branch, values, items[at]);
      branches.double(branch, doublings);
      if (branch === 0) values.copy(node, branches, 0);
      else values.add(node, branches, branch);
    }
    for (let branch = 0; branchShares && branch < items[start]; branch++)
      branchShares[2 * node + branch] = branches.ratio(branch, values, node);
    return at;
  }

  protected addLeaf(count: bigint): void {
    this.values.set(this.nodeCount, whole(count));
  }

  protected keep(nodes: Int32Array): void {
    const old = this.values;
    this.values = new WideFloats(nodes.length);
    nodes.forEach((node, index) => this.values.copy(index, old, node));
  }
}

/** The ways for at least `need` of `size` variables to be true, from the shorter end of the binomials. */
function* countAtLeast(size: number, need: number, isStopped?: () => boolean): Task<bigint | undefined> {
  const isFromAbove = 2 * need > size;
  let total = 0n;
  for (let chosen = 0, binomial = 1n; chosen < (isFromAbove ? size - need + 1 : need); chosen++) {
    total += binomial;
    binomial = (binomial * BigInt(size - chosen)) / BigInt(chosen + 1);
    if ((chosen + 1) % BINOMIALS_A_SLICE > 0) continue;
    if (isStopped?.()) return undefined;
    yield;
  }
  return isFromAbove ? total : (1n << BigInt(size)) - total;
}
