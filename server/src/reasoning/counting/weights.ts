/** What a count multiplies: the weights of literals, and the file's factor. */
import type { Formula, Rational } from '../../dimacs/formula';
import type { Model } from '../question';
import { imageOf } from './instance';
import { isLess, ONE, product, sum, whole, ZERO } from './rationals';

export interface Weights {
  /** The weight of each variable when true and when false. One that is not listed weighs 1 either way. */
  pairs: Map<number, [Rational, Rational]>;
  /** What every model is multiplied by. */
  factor: Rational;
  hasNegative: boolean;
}

export const NO_WEIGHTS: Weights = { pairs: new Map(), factor: ONE, hasNegative: false };

const HALF: Rational = { numerator: 1n, denominator: 2n };

/** A variable that weighs the same either way goes into the factor, which leaves more to simplify. */
export function weightsOver(formula: Formula, counted: Int32Array): Weights {
  const { literalWeights, countFactor = ONE } = formula;
  const pairs: Weights['pairs'] = new Map();
  const factors = [countFactor];
  let hasNegative = countFactor.numerator < 0n;
  for (const variable of literalWeights ? counted : []) {
    const ifTrue = literalWeights?.byLiteral.get(variable);
    const ifFalse = literalWeights?.byLiteral.get(-variable);
    if (ifTrue && ifFalse) {
      hasNegative ||= ifTrue.numerator < 0n || ifFalse.numerator < 0n;
      if (isLess(ifTrue, ifFalse) || isLess(ifFalse, ifTrue)) pairs.set(variable, [ifTrue, ifFalse]);
      else factors.push(ifTrue);
    } else if (literalWeights?.convention === 'cachet') factors.push(HALF);
  }
  return { pairs, factor: product(factors), hasNegative };
}

/** Moves each variable's weights to the literal that has taken its place. */
export function afterMerging(weights: Weights, images: Int32Array): Weights {
  const pairs: Weights['pairs'] = new Map();
  for (const [variable, own] of weights.pairs) {
    const image = images[variable];
    const [ifTrue, ifFalse] = image > 0 ? own : [own[1], own[0]];
    const held = pairs.get(Math.abs(image)) ?? [ONE, ONE];
    pairs.set(Math.abs(image), [product([held[0], ifTrue]), product([held[1], ifFalse])]);
  }
  return { ...weights, pairs };
}

/** Gives the opposite of each pin the weight 0. */
export function underPins(weights: Weights, images: Int32Array, pins: readonly number[]): Weights {
  const pairs = new Map(weights.pairs);
  for (const pin of pins) {
    const literal = imageOf({ images }, pin);
    const [ifTrue, ifFalse] = pairs.get(Math.abs(literal)) ?? [ONE, ONE];
    pairs.set(Math.abs(literal), literal > 0 ? [ifTrue, ZERO] : [ZERO, ifFalse]);
  }
  return { ...weights, pairs };
}

export function weightOfModel({ pairs, factor }: Weights, model: Model): Rational {
  return product([factor, ...Array.from(pairs, ([variable, pair]) => pair[model[variable] > 0 ? 0 : 1])]);
}

export function weightOfAllAssignments({ pairs, factor }: Weights, countedCount: number): Rational {
  const sums = Array.from(pairs.values(), ([ifTrue, ifFalse]) => sum(ifTrue, ifFalse));
  return product([factor, whole(1n << BigInt(countedCount - pairs.size)), ...sums]);
}
