/** A formula as its author wrote it: each recovered constraint stands in place of its clauses and helpers. */
import { ConstraintKind, kindOf, type Formula } from '../../dimacs/formula';
import { IntBuffer } from '../../solver/int-buffer';
import type { Task } from '../../solver/task';
import type { Recovered } from '../../structure/constraint';
import type { Structure } from '../../structure/recover';
import { isPauseDue } from '../../solver/pacing';
import { Propagator, type Ranking } from '../../propagation/propagator';
import { toRules, type Constraints } from '../../propagation/rules';
import type { Rule } from './argument';

export interface Scope {
  assumptions?: readonly number[];
  /** An assumption that is made only to be refuted. It is used last, since a direct argument reads better. */
  denial?: number;
  /** The rows that may be used, with the whole of any recovered constraint that has one. By default all. */
  within?: readonly number[];
}

/** The propagator's rows are the lines, then the recovered constraints, then the assumptions. */
export interface Network {
  formula: Formula;
  propagator: Propagator;
  isHelper: Uint8Array;
  /** The formula's row for each of the first rows. */
  lines: Int32Array;
  /** XORs that hold only under a condition. No row can say that, so their clauses stay among the lines. */
  conditionalXors: Recovered[];
  isCovered: Uint8Array;
  ruleAt(row: number): Rule;
}

export function* buildNetwork(formula: Formula, structure: Structure, scope: Scope): Task<Network> {
  const { assumptions = [], denial } = scope;
  const { isCovered, isHelper } = structure;
  const isConditional = ({ kind, when }: Recovered): boolean => kind === 'xor' && when.length > 0;
  const conditionalXors = structure.constraints.filter(isConditional);
  const recovered = structure.constraints.filter((constraint) => !isConditional(constraint));
  const kept = new IntBuffer();
  if (scope.within) for (const row of scope.within) if (!isCovered[row]) kept.push(row);
  for (let row = 0; !scope.within && row < isCovered.length; row++) if (!isCovered[row]) kept.push(row);
  for (const { rows } of conditionalXors) kept.append(rows);
  const lines = kept.view();
  const firstAssumption = lines.length + recovered.length;
  const ruleAt = (row: number): Rule => {
    if (row < lines.length) return { kind: 'line', row: lines[row] };
    if (row < firstAssumption) return { kind: 'recovered', constraint: recovered[row - lines.length] };
    return { kind: 'assumption', literal: assumptions[row - firstAssumption] };
  };
  const rules = yield* toRules(yield* listRows(formula, lines, recovered, assumptions));
  // What is given comes first, "A, so B" before "not B, so not A", and a bound is broken rather than applied.
  const ranking: Ranking = (literal, row) => {
    if (literal === 0) return 0;
    if (row >= firstAssumption && literal === denial) return 5;
    if (rules.offsets[row + 1] - rules.offsets[row] === 1) return 1;
    return rules.needs[row] > 1 ? 4 : literal > 0 ? 2 : 3;
  };
  const propagator = yield* Propagator.over(rules, ranking);
  return { formula, propagator, isHelper, lines, conditionalXors, isCovered, ruleAt };
}

function* listRows(
  formula: Formula,
  lines: Int32Array,
  recovered: readonly Recovered[],
  assumptions: readonly number[],
): Task<Constraints & Pick<Formula, 'weights' | 'weightBounds'>> {
  const count = lines.length + recovered.length + assumptions.length;
  const literals = new IntBuffer();
  const [offsets, kinds, bounds] = [new Int32Array(count + 1), new Uint8Array(count), new Int32Array(count)];
  const weightBounds = formula.weightBounds && new Float64Array(count);
  const weights: number[] = [];
  let row = 0;
  for (const line of lines) {
    for (let at = formula.offsets[line]; at < formula.offsets[line + 1]; at++) {
      literals.push(formula.literals[at]);
      if (formula.weights) weights.push(formula.weights[at]);
    }
    kinds[row] = kindOf(formula, line);
    bounds[row] = formula.bounds?.[line] ?? 0;
    if (weightBounds) weightBounds[row] = formula.weightBounds?.[line] ?? 0;
    offsets[++row] = literals.size;
    if (isPauseDue(row)) yield;
  }
  for (const constraint of recovered) {
    [kinds[row], bounds[row]] = appendRecovered(literals, constraint);
    offsets[++row] = literals.size;
    if (isPauseDue(row, 8)) yield;
  }
  for (const literal of assumptions) {
    literals.push(literal);
    offsets[++row] = literals.size;
  }
  const list = { variableCount: formula.variableCount, literals: literals.view(), offsets };
  return { ...list, kinds, bounds, weightBounds, weights: weightBounds && Float64Array.from(weights) };
}

/** A false condition meets a bound all by itself, so it stands in the row as many times as the bound. */
function appendRecovered(
  buffer: IntBuffer,
  { kind, literals, bound, when }: Recovered,
): [ConstraintKind, number] {
  if (kind === 'xor') {
    buffer.append(literals.map((literal, index) => (index === 0 && bound === 0 ? -literal : literal)));
    return [ConstraintKind.Xor, 0];
  }
  const need = kind === 'atLeast' ? bound : literals.length - bound;
  for (const literal of literals) buffer.push(kind === 'atLeast' ? literal : -literal);
  for (const condition of when) for (let copy = 0; copy < need; copy++) buffer.push(-condition);
  return [ConstraintKind.AtLeast, need];
}
