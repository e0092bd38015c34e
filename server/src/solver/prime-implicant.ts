import { boundOf, ConstraintKind, isWeightedKind, weightsOf } from '../dimacs/formula';
import { valueOf, type Constraints, type Values } from './check-model';
import { toWeightedSum } from './encoding/weighted-sum';
import { IntBuffer } from './int-buffer';

/**
 * The literals of a model that are needed: with them, every constraint holds however the other variables are
 * set, and none can be dropped. The literals of `kept`, such as assumptions, stay in any case. Linear time.
 */
export function primeImplicant(
  constraints: Constraints,
  model: Values,
  kept: Iterable<number> = [],
): number[] {
  const supports = new Supports(constraints, model);
  const keptVariables = new Set(Array.from(kept, Math.abs));
  const literals: number[] = [];
  for (let variable = model.length - 1; variable > 0; variable--) {
    if (keptVariables.has(variable) || !supports.tryToFree(variable))
      literals.push(model[variable] * variable);
  }
  return literals.reverse();
}

/** How far each constraint is from failing, and how much of that it owes to each variable. */
class Supports {
  private readonly slacks: Float64Array;
  /** For each variable, a linked list in `links` of (constraint, weight, next). 0 ends it. */
  private readonly heads: Int32Array;
  private readonly links = new IntBuffer();
  /** Within one constraint: the occurrences of a variable that help, less those that harm. */
  private readonly weights: Int32Array;
  /** The same for weighted constraints, whose numbers are too large for `slacks` and `links`. */
  private readonly terms = new Map<number, { sum: { slack: bigint }; weight: bigint }[]>();

  constructor(
    private readonly constraints: Constraints,
    private readonly model: Values,
  ) {
    this.slacks = new Float64Array(constraints.constraintCount);
    this.heads = new Int32Array(model.length);
    this.weights = new Int32Array(model.length);
    this.links.push(0);
    for (let index = 0; index < constraints.constraintCount; index++) this.weigh(index);
  }

  tryToFree(variable: number): boolean {
    const links = this.links.items;
    const terms = this.terms.get(variable);
    if (terms?.some(({ sum, weight }) => sum.slack < weight)) return false;
    for (let at = this.heads[variable]; at > 0; at = links[at + 2])
      if (this.slacks[links[at]] < links[at + 1]) return false;
    for (let at = this.heads[variable]; at > 0; at = links[at + 2]) this.slacks[links[at]] -= links[at + 1];
    terms?.forEach(({ sum, weight }) => (sum.slack -= weight));
    return true;
  }

  private weigh(index: number): void {
    const { literals, offsets, kinds, bounds } = this.constraints;
    const [start, end] = [offsets[index], offsets[index + 1]];
    const kind = kinds?.[index] ?? ConstraintKind.Clause;
    if (isWeightedKind(kind)) return this.weighTerms(index, kind, literals.subarray(start, end));
    const bound = kind === ConstraintKind.Clause ? 1 : (bounds?.[index] ?? 0);
    const helpfulValue = kind === ConstraintKind.AtMost ? -1 : 1;
    let slack = kind === ConstraintKind.AtMost ? bound - (end - start) : -bound;
    for (let at = start; at < end; at++) {
      const help = valueOf(this.model, literals[at]) * helpfulValue;
      this.weights[Math.abs(literals[at])] += help;
      if (help > 0) slack++;
    }
    this.slacks[index] = kind === ConstraintKind.Xor ? 0 : slack;
    for (let at = start; at < end; at++) {
      const variable = Math.abs(literals[at]);
      this.link(
        variable,
        index,
        kind === ConstraintKind.Xor ? this.weights[variable] & 1 : this.weights[variable],
      );
      this.weights[variable] = 0;
    }
  }

  private weighTerms(index: number, kind: ConstraintKind, written: Int32Array): void {
    const { constraints, terms } = this;
    const { literals, weights, need } = toWeightedSum(
      kind,
      written,
      weightsOf(constraints, index),
      boundOf(constraints, index),
    );
    const sum = { slack: -need };
    literals.forEach((literal, at) => {
      if (valueOf(this.model, literal) <= 0) return;
      sum.slack += weights[at];
      const supported = terms.get(Math.abs(literal)) ?? [];
      supported.push({ sum, weight: weights[at] });
      terms.set(Math.abs(literal), supported);
    });
  }

  private link(variable: number, constraint: number, weight: number): void {
    if (weight <= 0) return;
    const at = this.links.size;
    this.links.push(constraint);
    this.links.push(weight);
    this.links.push(this.heads[variable]);
    this.heads[variable] = at;
  }
}
