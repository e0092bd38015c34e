/** An argument that a formula has no model, over its lines and the constraints that were recovered from them. */
import {
  boundOf,
  ConstraintKind,
  isWeightedKind,
  kindOf,
  literalsOf,
  weightsOf,
  type Formula,
} from '../../dimacs/formula';
import type { Recovered } from '../../structure/constraint';

export type Rule =
  | { kind: 'line'; row: number }
  | { kind: 'assumption'; literal: number }
  | { kind: 'recovered'; constraint: Recovered }
  /** An upper bound that is 0 unless `literal` is true, since by the clauses `rows` each of its members forces that. */
  | { kind: 'opened'; limit: Rule; literal: number; rows: number[] };

export interface Term {
  rule: Rule;
  times: number;
}

/** `premises` are the true literals that a step rests on. */
export type Contradiction = { premises: number[] } & (
  | { kind: 'violated'; rule: Rule }
  /** Inequalities that add up to more than their literals can give. */
  | { kind: 'sum'; terms: Term[] }
  /** XORs that add up to 0 = 1. A part with two rules is an equation, as two inequalities. */
  | { kind: 'parity'; parts: Rule[][] }
);

export interface Forcing {
  kind: 'forcing';
  literal: number;
  rule: Rule;
  premises: number[];
}

/** Shows `literal` by supposing the opposite. */
export interface Case {
  kind: 'case';
  literal: number;
  argument: Argument;
  premises: number[];
}

export interface Argument {
  steps: (Forcing | Case)[];
  contradiction: Contradiction;
}

/** The weights of the true literals add up to at least `need`. Weights are positive, and no variable repeats. */
export interface Inequality {
  literals: number[];
  weights: bigint[];
  need: bigint;
}

export function rulesOfContradiction(contradiction: Contradiction): Rule[] {
  if (contradiction.kind === 'violated') return [contradiction.rule];
  return contradiction.kind === 'sum'
    ? contradiction.terms.map(({ rule }) => rule)
    : contradiction.parts.flat();
}

export function rulesOf({ steps, contradiction }: Argument): Rule[] {
  const ofSteps = steps.flatMap((step) => (step.kind === 'case' ? rulesOf(step.argument) : step.rule));
  return ofSteps.concat(rulesOfContradiction(contradiction));
}

/** Whether it counts or adds parities somewhere, which clause-by-clause steps do badly. */
export function usesArithmetic({ steps, contradiction }: Argument): boolean {
  return (
    contradiction.kind !== 'violated' ||
    steps.some((step) => step.kind === 'case' && usesArithmetic(step.argument))
  );
}

/** The formula's rows that these rules stand for, rising. */
export function rowsOf(rules: readonly Rule[]): number[] {
  const rows = new Set<number>();
  const seen = new Set<Recovered>();
  for (const rule of rules) {
    if (rule.kind === 'line') rows.add(rule.row);
    if (rule.kind === 'opened') for (const row of rowsOf([rule.limit]).concat(rule.rows)) rows.add(row);
    if (rule.kind !== 'recovered' || seen.has(rule.constraint)) continue;
    seen.add(rule.constraint);
    for (const row of rule.constraint.rows) rows.add(row);
  }
  return [...rows].sort((a, b) => a - b);
}

export function conditionsOf(rule: Rule): readonly number[] {
  if (rule.kind === 'opened') return conditionsOf(rule.limit);
  return rule.kind === 'recovered' ? rule.constraint.when : [];
}

/** The variables of an XOR and the parity of their sum. Undefined for any other rule. */
export function parityOf(formula: Formula, rule: Rule): { variables: number[]; parity: number } | undefined {
  const isLine = rule.kind === 'line' && kindOf(formula, rule.row) === ConstraintKind.Xor;
  const isRecovered = rule.kind === 'recovered' && rule.constraint.kind === 'xor';
  if (!isLine && !isRecovered) return undefined;
  let parity = rule.kind === 'recovered' ? rule.constraint.bound : 1;
  const variables = new Set<number>();
  for (const literal of literalsOfRule(formula, rule)) {
    if (literal < 0) parity ^= 1;
    if (!variables.delete(Math.abs(literal))) variables.add(Math.abs(literal));
  }
  return { variables: [...variables], parity };
}

export function literalsOfRule(formula: Formula, rule: Rule): number[] {
  if (rule.kind === 'assumption') return [rule.literal];
  if (rule.kind === 'opened') return [...literalsOfRule(formula, rule.limit), rule.literal];
  return rule.kind === 'line' ? Array.from(literalsOf(formula, rule.row)) : rule.constraint.literals;
}

/** For any rule but an XOR. */
export function inequalityOf(formula: Formula, rule: Rule): Inequality {
  const literals = literalsOfRule(formula, rule);
  const sum = new LinearSum();
  const kind = rule.kind === 'line' ? kindOf(formula, rule.row) : ConstraintKind.Clause;
  if (rule.kind === 'opened') {
    const { limit, literal } = rule;
    const isLine = limit.kind === 'line';
    const bound = isLine
      ? boundOf(formula, limit.row)
      : limit.kind === 'recovered'
        ? limit.constraint.bound
        : 0;
    sum.add(inequalityOf(formula, limit), 1n);
    sum.add({ literals: [-literal], weights: [1n], need: 0n }, -BigInt(bound));
  } else if (rule.kind === 'recovered') {
    const sign = rule.constraint.kind === 'atMost' ? -1n : 1n;
    sum.add({ literals, weights: literals.map(() => 1n), need: BigInt(rule.constraint.bound) }, sign);
  } else if (rule.kind === 'assumption' || kind === ConstraintKind.Clause) {
    const distinct = [...new Set(literals)];
    sum.add({ literals: distinct, weights: distinct.map(() => 1n), need: 1n }, 1n);
  } else {
    const isWeighted = isWeightedKind(kind);
    const weights = isWeighted ? Array.from(weightsOf(formula, rule.row), BigInt) : literals.map(() => 1n);
    const need = BigInt(boundOf(formula, rule.row));
    const isUpper = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost;
    sum.add({ literals, weights, need }, isUpper ? -1n : 1n);
  }
  return sum.inequality();
}

/** A sum of inequalities, in which a literal and its negation cancel to 1. */
export class LinearSum {
  private readonly coefficients = new Map<number, bigint>();
  private bound = 0n;

  add({ literals, weights, need }: Inequality, times: bigint): void {
    this.bound += times * need;
    for (const [index, literal] of literals.entries()) {
      const weight = times * weights[index];
      const variable = Math.abs(literal);
      if (literal < 0) this.bound -= weight;
      this.coefficients.set(
        variable,
        (this.coefficients.get(variable) ?? 0n) + (literal > 0 ? weight : -weight),
      );
    }
  }

  inequality(): Inequality {
    const result: Inequality = { literals: [], weights: [], need: this.bound };
    for (const [variable, coefficient] of this.coefficients) {
      if (coefficient === 0n) continue;
      result.literals.push(coefficient > 0n ? variable : -variable);
      result.weights.push(coefficient > 0n ? coefficient : -coefficient);
      if (coefficient < 0n) result.need -= coefficient;
    }
    return result;
  }
}
