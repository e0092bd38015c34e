/** The normal form of a weighted (pseudo-Boolean) constraint. Sums of weights pass 2^53, so it uses bigints. */
import { ConstraintKind } from '../../dimacs/formula';

/**
 * The weights of the true literals add up to at least `need`. Each variable stands once, the heaviest first,
 * and each weight is from 1 to `need`. A constraint that always holds has no literal and a need of 0.
 */
export interface WeightedSum {
  literals: number[];
  weights: bigint[];
  need: bigint;
}

export function toWeightedSum(
  kind: ConstraintKind,
  literals: ArrayLike<number>,
  weights: ArrayLike<number>,
  bound: number,
): WeightedSum {
  const sign = kind === ConstraintKind.WeightedAtMost ? -1n : 1n;
  let need = sign * BigInt(bound);
  // What each variable adds by being true. A negative literal is 1 less its variable.
  const gains = new Map<number, bigint>();
  for (let at = 0; at < literals.length; at++) {
    const [variable, weight] = [Math.abs(literals[at]), sign * BigInt(weights[at])];
    if (literals[at] < 0) need -= weight;
    gains.set(variable, (gains.get(variable) ?? 0n) + (literals[at] < 0 ? -weight : weight));
  }
  const terms: { literal: number; weight: bigint }[] = [];
  for (const [variable, gain] of gains) {
    if (gain < 0n) need -= gain;
    if (gain !== 0n)
      terms.push(gain < 0n ? { literal: -variable, weight: -gain } : { literal: variable, weight: gain });
  }
  if (need <= 0n) return { literals: [], weights: [], need: 0n };
  terms.sort((one, other) => Number(other.weight - one.weight));
  const capped = terms.map(({ weight }) => (weight < need ? weight : need));
  const divisor = capped.reduce(greatestCommonDivisor, 0n) || 1n;
  return {
    literals: terms.map(({ literal }) => literal),
    weights: capped.map((weight) => weight / divisor),
    need: (need + divisor - 1n) / divisor,
  };
}

export function totalOf(weights: readonly bigint[]): bigint {
  return weights.reduce((sum, weight) => sum + weight, 0n);
}

function greatestCommonDivisor(one: bigint, other: bigint): bigint {
  while (other > 0n) [one, other] = [other, one % other];
  return one;
}
