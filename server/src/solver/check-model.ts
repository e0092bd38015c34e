/** Evaluates constraints as they were written. It shares no code with the encodings or the search. */
import { boundOf, ConstraintKind, isWeightedKind, weightsOf, type Formula } from '../dimacs/formula';

export interface Constraints extends Pick<
  Formula,
  'literals' | 'offsets' | 'bounds' | 'weights' | 'weightBounds' | 'constraintCount'
> {
  kinds?: ArrayLike<ConstraintKind>;
  /** Speeds up repeated checks of one formula by remembering a true literal of each clause. It starts as zeros. */
  witnesses?: Int32Array;
}

/** 1, -1, or 0 for no value, at the index of each variable. */
export type Values = ArrayLike<number>;

/** The search gave a wrong model: a fault of the solver, never an answer. */
export class ModelCheckError extends Error {
  override readonly name = 'ModelCheckError';

  /** `fault` is such as "does not satisfy constraint 3". */
  constructor(readonly fault: string) {
    super(`Internal error: the solver's model ${fault}.`);
  }
}

export function valueOf(values: Values, literal: number): number {
  return (literal > 0 ? values[literal] : -values[-literal]) || 0;
}

/** 1 if the constraint holds however the open literals are set, -1 if it fails however they are, else 0. */
export function evaluateConstraint(constraints: Constraints, index: number, values: Values): number {
  const { literals, offsets } = constraints;
  const kind = constraints.kinds?.[index] ?? ConstraintKind.Clause;
  if (isWeightedKind(kind)) return evaluateWeighted(constraints, index, values);
  let trueCount = 0;
  let openCount = 0;
  for (let at = offsets[index]; at < offsets[index + 1]; at++) {
    const value = valueOf(values, literals[at]);
    if (value > 0 && kind === ConstraintKind.Clause) return 1;
    if (value > 0) trueCount++;
    else if (value === 0) openCount++;
  }
  if (kind === ConstraintKind.Clause) return openCount > 0 ? 0 : -1;
  if (kind === ConstraintKind.Xor) return openCount > 0 ? 0 : 2 * (trueCount % 2) - 1;
  const bound = constraints.bounds?.[index] ?? 0;
  if (kind === ConstraintKind.AtMost) return trueCount > bound ? -1 : Number(trueCount + openCount <= bound);
  return trueCount + openCount < bound ? -1 : Number(trueCount >= bound);
}

function evaluateWeighted(constraints: Constraints, index: number, values: Values): number {
  let sum = 0n;
  // The open variables are taken as false, and this is what each would add by being true.
  const gains = new Map<number, bigint>();
  weightsOf(constraints, index).forEach((each, at) => {
    const [literal, weight] = [constraints.literals[constraints.offsets[index] + at], BigInt(each)];
    const [variable, value] = [Math.abs(literal), valueOf(values, literal)];
    if (value > 0 || (value === 0 && literal < 0)) sum += weight;
    if (value === 0) gains.set(variable, (gains.get(variable) ?? 0n) + (literal > 0 ? weight : -weight));
  });
  let [least, most] = [sum, sum];
  for (const gain of gains.values()) {
    if (gain < 0n) least += gain;
    else most += gain;
  }
  const bound = BigInt(boundOf(constraints, index));
  if (constraints.kinds?.[index] === ConstraintKind.WeightedAtMost)
    return least > bound ? -1 : Number(most <= bound);
  return most < bound ? -1 : Number(least >= bound);
}

/** The index of the first constraint that the values do not make true, or -1. */
export function firstUnsatisfied(
  constraints: Constraints,
  values: Values,
  count = constraints.constraintCount,
): number {
  const { literals, offsets, kinds, witnesses } = constraints;
  for (let index = 0; index < count; index++) {
    if (witnesses && isTrue(values, witnesses[index])) continue;
    if (kinds && kinds[index] !== ConstraintKind.Clause) {
      if (evaluateConstraint(constraints, index, values) !== 1) return index;
      continue;
    }
    const end = offsets[index + 1];
    let at = offsets[index];
    while (at < end && !isTrue(values, literals[at])) at++;
    if (at === end) return index;
    if (witnesses) witnesses[index] = literals[at];
  }
  return -1;
}

/** Free of branches, since the sign of a literal can't be predicted. */
function isTrue(values: Values, literal: number): boolean {
  return Math.imul(values[Math.abs(literal)], literal) > 0;
}

/** Throws a `ModelCheckError` unless the values satisfy the assumptions and the first `count` constraints. */
export function checkModel(
  constraints: Constraints,
  values: Values,
  assumptions: ArrayLike<number> = [],
  count = constraints.constraintCount,
): void {
  for (let index = 0; index < assumptions.length; index++) {
    if (valueOf(values, assumptions[index]) !== 1)
      throw new ModelCheckError(`does not satisfy the assumption ${assumptions[index]}`);
  }
  const index = firstUnsatisfied(constraints, values, count);
  if (index >= 0) throw new ModelCheckError(`does not satisfy constraint ${index + 1}`);
}
