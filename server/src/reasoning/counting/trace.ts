/**
 * The kept trace of a count, a decision-DNNF (Darwiche and Marquis, JAIR 2002). One pass over it counts under any
 * pins, a second gives every variable's share of the models, and a walk down it gives a random model.
 */
import { BRANCH_HEADER, CHILD_COUNT, FREE_COUNT, LITERAL_COUNT, Role } from '../../counter/format';
import type { Rational } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import type { Model } from '../question';
import { evaluationFor, FloatEvaluation } from './evaluation';
import { imageOf, type Instance } from './instance';
import { underPins, type Weights } from './weights';
import { LEAST_RATIO } from './wide-floats';

export interface TraceParts extends Pick<Instance, 'variableCount' | 'images' | 'roles'> {
  /** As counter/format.ts describes it, with no "at least" leaf. */
  items: Int32Array;
  root: number;
  /** Those of the variables that are left after merging. */
  weights: Weights;
}

export class Trace {
  /** Where each node begins. */
  readonly starts: Int32Array;

  constructor(readonly parts: TraceParts) {
    const { items, root } = parts;
    this.starts = new Int32Array(root + 1);
    for (let node = 0, at = 0; node <= root; node++) {
      this.starts[node] = at;
      for (let left = items[at++]; left > 0; left--) at = endOfBranch(items, at);
    }
  }

  /** Whether the literal can be pinned. One outside the projection set can't, as a rule. */
  covers(literal: number): boolean {
    return this.parts.roles[Math.abs(imageOf(this.parts, literal))] >= Role.Counted;
  }

  *count(pins: readonly number[]): Task<Rational> {
    const { items, root, weights, images, variableCount } = this.parts;
    const evaluation = evaluationFor(underPins(weights, images, pins), variableCount, weights.pairs.size > 0);
    yield* evaluation.extend(items);
    return evaluation.totalOf(root);
  }

  /** Undefined if the models under the pins weigh nothing. No weight may be negative. */
  *distribution(pins: readonly number[]): Task<Distribution | undefined> {
    const { items, root, weights, images, variableCount } = this.parts;
    const evaluation = new FloatEvaluation(underPins(weights, images, pins), variableCount);
    const branchShares = (evaluation.branchShares = new Float64Array(2 * root + 2));
    yield* evaluation.extend(items);
    return evaluation.totalOf(root).numerator > 0n
      ? new Distribution(this, evaluation, branchShares)
      : undefined;
  }
}

/** The models under some pins, each as likely as its weight. */
export class Distribution {
  constructor(
    private readonly trace: Trace,
    private readonly evaluation: FloatEvaluation,
    private readonly branchShares: Float64Array,
  ) {}

  /**
   * For each variable, the share of the models in which it is true, or NaN if it is not counted. A share is 0 or
   * 1 only if there is no exception at all.
   */
  *shares(): Task<Float64Array> {
    const { root, variableCount, images } = this.trace.parts;
    // The chance that a random model passes through each node, and that it has each literal.
    const flows = new Float64Array(root + 1);
    const chances = new Float64Array(2 * variableCount + 1);
    flows[root] = 1;
    for (let node = root; node >= 0; node--) {
      if (flows[node] > 0) this.passDown(node, flows, chances);
      if (isPauseDue(node)) yield;
    }
    return Float64Array.from(images, (image) => {
      const [ifTrue, ifFalse] = [chances[variableCount + image], chances[variableCount - image]];
      return Math.min(ifTrue / (ifTrue + ifFalse), ifFalse > 0 ? 1 - Number.EPSILON / 2 : 1);
    });
  }

  /** `random` gives numbers from 0 up to 1. A variable that is not counted is left at 0. */
  sample(random: () => number): Model {
    const { items, root, variableCount, images } = this.trace.parts;
    const values = new Int8Array(variableCount + 1);
    const open = [root];
    for (let node = open.pop(); node !== undefined; node = open.pop()) {
      let at = this.trace.starts[node] + 1;
      const second = this.branchShares[2 * node + 1];
      if (second > 0 && random() >= this.branchShares[2 * node]) at = endOfBranch(items, at);
      const free = at + BRANCH_HEADER + items[at + LITERAL_COUNT];
      const children = free + items[at + FREE_COUNT];
      const end = endOfBranch(items, at);
      for (at += BRANCH_HEADER; at < free; at++) values[Math.abs(items[at])] = Math.sign(items[at]);
      for (; at < children; at++)
        values[items[at]] = random() < this.evaluation.shareOfFree(items[at]) ? 1 : -1;
      for (; at < end; at++) open.push(items[at]);
    }
    return Int8Array.from(images, (image) => Math.sign(image) * values[Math.abs(image)]);
  }

  private passDown(node: number, flows: Float64Array, chances: Float64Array): void {
    const { items, variableCount } = this.trace.parts;
    const start = this.trace.starts[node];
    for (let branch = 0, at = start + 1; branch < items[start]; branch++) {
      const free = at + BRANCH_HEADER + items[at + LITERAL_COUNT];
      const children = free + items[at + FREE_COUNT];
      const end = endOfBranch(items, at);
      const flow = partOf(flows[node], this.branchShares[2 * node + branch]);
      for (at += BRANCH_HEADER; at < free; at++) chances[variableCount + items[at]] += flow;
      for (; at < children; at++) {
        chances[variableCount + items[at]] += partOf(flow, this.evaluation.shareOfFree(items[at]));
        chances[variableCount - items[at]] += partOf(flow, this.evaluation.shareOfFree(-items[at]));
      }
      for (; at < end; at++) flows[items[at]] += flow;
    }
  }
}

function partOf(flow: number, share: number): number {
  return flow > 0 && share > 0 ? Math.max(flow * share, LEAST_RATIO) : 0;
}

function endOfBranch(items: Int32Array, at: number): number {
  return at + BRANCH_HEADER + items[at + LITERAL_COUNT] + items[at + FREE_COUNT] + items[at + CHILD_COUNT];
}
