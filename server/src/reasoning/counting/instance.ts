/** A formula in the form that the counter takes: clauses, and rules for all other constraints. */
import { Role } from '../../counter/format';
import {
  boundOf,
  ConstraintKind,
  isWeightedKind,
  kindOf,
  literalsOf,
  weightsOf,
  type Formula,
} from '../../dimacs/formula';
import { toWeightedSum } from '../../solver/encoding/weighted-sum';
import { IntBuffer } from '../../solver/int-buffer';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import type { Model } from '../question';

/** The true literals weigh at least `need` or, for an XOR, their number is `need` modulo 2. */
export interface Rule {
  isParity: boolean;
  need: number;
  /** Heaviest first, and each on its own variable. */
  terms: { literal: number; weight: number }[];
}

/** It is satisfiable. Simplification changes it in place, in ways that keep the count. */
export interface Instance {
  variableCount: number;
  /** Each is closed by 0, and names no variable twice. */
  clauses: Int32Array;
  rules: Rule[];
  /** A `Role` for each variable. */
  roles: Int8Array;
  witness: Model;
  /** For each variable, the equivalent literal that has taken its place, or else the variable itself. */
  images: Int32Array;
}

/** Writes clauses, less their repeated literals, and leaves out those that always hold. */
export class ClauseWriter {
  readonly output = new IntBuffer();
  private readonly seen: Int32Array;

  constructor(variableCount: number) {
    this.seen = new Int32Array(variableCount + 1);
  }

  add(literals: ArrayLike<number>, from = 0, to = literals.length): void {
    const { output, seen } = this;
    const start = output.size;
    let alwaysHolds = false;
    for (let at = from; at < to; at++) {
      const literal = literals[at];
      const variable = Math.abs(literal);
      if (seen[variable] === 0) output.push((seen[variable] = literal));
      else if (seen[variable] !== literal) alwaysHolds = true;
    }
    for (let at = from; at < to; at++) seen[Math.abs(literals[at])] = 0;
    if (alwaysHolds) output.size = start;
    else output.push(0);
  }
}

export function imageOf({ images }: Pick<Instance, 'images'>, literal: number): number {
  return literal > 0 ? images[literal] : -images[-literal];
}

/** Whether the weights of each constraint add up to a number that a double holds exactly. */
export function hasSafeWeights(formula: Formula): boolean {
  const { weights, offsets, constraintCount } = formula;
  for (let index = 0; weights && index < constraintCount; index++) {
    if (!isWeightedKind(kindOf(formula, index))) continue;
    const total = weights
      .subarray(offsets[index], offsets[index + 1])
      .reduce((sum, weight) => sum + Math.abs(weight), 0);
    if (!Number.isSafeInteger(total)) return false;
  }
  return true;
}

/** The formula must have safe weights. */
export function* instanceOf(
  formula: Formula,
  assumptions: readonly number[],
  witness: Model,
  roles: Int8Array,
): Task<Instance> {
  const { variableCount, literals, offsets } = formula;
  const writer = new ClauseWriter(variableCount);
  const rules: Rule[] = [];
  for (let index = 0; index < formula.constraintCount; index++) {
    if (isPauseDue(index)) yield;
    const kind = kindOf(formula, index);
    if (kind === ConstraintKind.Clause) {
      writer.add(literals, offsets[index], offsets[index + 1]);
      continue;
    }
    const rule = kind === ConstraintKind.Xor ? parityRule(formula, index) : atLeastRule(formula, index);
    if (rule.isParity ? rule.terms.length === 0 : rule.need <= 0) continue;
    if (rule.isParity || rule.terms.some(({ weight }) => weight < rule.need)) rules.push(rule);
    else writer.add(rule.terms.map(({ literal }) => literal));
  }
  for (const literal of assumptions) writer.add([literal]);
  const images = new Int32Array(variableCount + 1).map((_, variable) => variable);
  return { variableCount, clauses: writer.output.view(), rules, roles, witness, images };
}

/** The role of each variable before simplification. */
export function rolesOf(variableCount: number, counted: Int32Array, weighted: Iterable<number>): Int8Array {
  const roles = new Int8Array(variableCount + 1).fill(Role.Hidden, 1);
  for (const variable of counted) roles[variable] = Role.Counted;
  for (const variable of weighted) roles[variable] = Role.Weighted;
  return roles;
}

function parityRule(formula: Formula, index: number): Rule {
  const variables = new Set<number>();
  let need = 1;
  for (const literal of literalsOf(formula, index)) {
    if (literal < 0) need ^= 1;
    if (!variables.delete(Math.abs(literal))) variables.add(Math.abs(literal));
  }
  return { isParity: true, need, terms: Array.from(variables, (literal) => ({ literal, weight: 1 })) };
}

function atLeastRule(formula: Formula, index: number): Rule {
  const kind = kindOf(formula, index);
  const written = literalsOf(formula, index);
  const isAtMost = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost;
  const { literals, weights, need } = toWeightedSum(
    isAtMost ? ConstraintKind.WeightedAtMost : ConstraintKind.WeightedAtLeast,
    written,
    isWeightedKind(kind) ? weightsOf(formula, index) : written.map(() => 1),
    boundOf(formula, index),
  );
  const terms = literals.map((literal, at) => ({ literal, weight: Number(weights[at]) }));
  return { isParity: false, need: Number(need), terms };
}
