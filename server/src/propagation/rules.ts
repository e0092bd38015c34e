/** Constraints in a form that can be reasoned about directly, with no encoding and no helper variables. */
import {
  boundOf,
  ConstraintKind,
  isWeightedKind,
  literalsOf,
  rowCount,
  weightsOf,
  type ClauseList,
  type Formula,
} from '../dimacs/formula';
import { valueOf } from '../solver/check-model';
import { toWeightedSum, type WeightedSum } from '../solver/encoding/weighted-sum';
import type { Task } from '../solver/task';
import { isPauseDue } from '../solver/pacing';

export type Constraints = ClauseList & Pick<Formula, 'kinds' | 'bounds' | 'weights' | 'weightBounds'>;

/**
 * Row `index` says that at least `needs[index]` of its literals are true, or, if it is a parity row, that the
 * number of true ones is `needs[index]` modulo 2. No row holds both signs of a variable. Only a cardinality
 * row repeats a literal, and then the repeats are adjacent. A row that always holds is empty.
 */
export interface Rules extends ClauseList {
  needs: Int32Array;
  isParity: Uint8Array;
  /**
   * The rows whose literals differ in weight, with the literals in the row's order. For such a row, `needs` is
   * only the fewest true literals that could be enough.
   */
  weighted?: Map<number, WeightedSum>;
}

export function* toRules(constraints: Constraints): Task<Rules> {
  const writer = new RuleWriter(constraints);
  for (let row = 0; row < rowCount(constraints); row++) {
    writer.write(row);
    if (isPauseDue(row)) yield;
  }
  return writer.rules;
}

/** How much more weight a weighted row can lose. Negative if it is violated. */
export function spareWeightOf({ literals, weights, need }: WeightedSum, values: Int8Array): bigint {
  return weights.reduce(
    (spare, weight, at) => (valueOf(values, literals[at]) < 0 ? spare : spare + weight),
    -need,
  );
}

/** How many more literals of an at-least row may become false, whichever they are. Negative if it is violated. */
export function slackOf(rules: Rules, row: number, values: Int8Array): number {
  const sum = rules.weighted?.get(row);
  if (sum) {
    const left = sum.weights.filter((_, at) => valueOf(values, sum.literals[at]) >= 0);
    return fewestThatReach(left, spareWeightOf(sum, values) + 1n) - 1;
  }
  let slack = -rules.needs[row];
  for (let at = rules.offsets[row]; at < rules.offsets[row + 1]; at++) {
    if (valueOf(values, rules.literals[at]) >= 0) slack++;
  }
  return slack;
}

/** How many of the weights, from the first on, add up to `target`. One more than all if they never do. */
function fewestThatReach(weights: readonly bigint[], target: bigint): number {
  let count = 0;
  while (target > 0n && count < weights.length) target -= weights[count++];
  return target > 0n ? count + 1 : count;
}

/** How many more true literals a row without weights needs; for a parity row, modulo 2. */
export function shortfallOf(rules: Rules, row: number, values: Int8Array): number {
  let shortfall = rules.needs[row];
  for (let at = rules.offsets[row]; at < rules.offsets[row + 1]; at++) {
    if (valueOf(values, rules.literals[at]) > 0) shortfall--;
  }
  return rules.isParity[row] ? shortfall & 1 : shortfall;
}

/** Whether no way to fill in the open values satisfies the row. */
export function isViolated(rules: Rules, row: number, values: Int8Array): boolean {
  if (!rules.isParity[row]) return slackOf(rules, row, values) < 0;
  const isComplete = literalsOf(rules, row).every((literal) => valueOf(values, literal) !== 0);
  return isComplete && shortfallOf(rules, row, values) !== 0;
}

class RuleWriter {
  readonly rules: Rules;
  /** For each variable of the row in hand, its positive occurrences less its negative ones. */
  private readonly balance: Int32Array;
  private end = 0;

  constructor(private readonly source: Constraints) {
    const rows = rowCount(source);
    this.balance = new Int32Array(source.variableCount + 1);
    this.rules = {
      variableCount: source.variableCount,
      literals: new Int32Array(source.offsets[rows]),
      offsets: new Int32Array(rows + 1),
      needs: new Int32Array(rows),
      isParity: new Uint8Array(rows),
    };
  }

  write(row: number): void {
    const kind = this.source.kinds?.[row] ?? ConstraintKind.Clause;
    const start = this.end;
    const need =
      kind === ConstraintKind.Clause
        ? this.writeClause(row)
        : isWeightedKind(kind)
          ? this.writeWeighted(row, kind)
          : this.writeCounting(row, kind);
    if (kind === ConstraintKind.Xor) this.rules.isParity[row] = 1;
    else if (need <= 0) this.end = start;
    this.rules.needs[row] = Math.max(need, 0);
    this.rules.offsets[row + 1] = this.end;
  }

  private writeClause(row: number): number {
    const { literals, offsets } = this.source;
    const start = this.end;
    let need = 1;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const literal = literals[at];
      const seen = this.balance[Math.abs(literal)];
      if (seen === -literal) need = 0;
      if (seen !== 0) continue;
      this.balance[Math.abs(literal)] = literal;
      this.rules.literals[this.end++] = literal;
    }
    for (let at = start; at < this.end; at++) this.balance[Math.abs(this.rules.literals[at])] = 0;
    return need;
  }

  private writeWeighted(row: number, kind: ConstraintKind): number {
    const { source, rules } = this;
    const sum = toWeightedSum(kind, literalsOf(source, row), weightsOf(source, row), boundOf(source, row));
    rules.literals.set(sum.literals, this.end);
    this.end += sum.literals.length;
    if (sum.weights[0] > 1n) (rules.weighted ??= new Map()).set(row, sum);
    return fewestThatReach(sum.weights, sum.need);
  }

  private writeCounting(row: number, kind: ConstraintKind): number {
    const literals = literalsOf(this.source, row);
    const sign = kind === ConstraintKind.AtMost ? -1 : 1;
    for (const literal of literals) this.balance[Math.abs(literal)] += sign * Math.sign(literal);
    let uncancelled = 0;
    for (const literal of literals) {
      const variable = Math.abs(literal);
      const balance = this.balance[variable];
      this.balance[variable] = 0;
      uncancelled += Math.abs(balance);
      const copies = kind === ConstraintKind.Xor ? balance & 1 : Math.abs(balance);
      this.rules.literals.fill(Math.sign(balance) * variable, this.end, (this.end += copies));
    }
    // Of a literal and its negation, exactly one is true.
    const certain = (literals.length - uncancelled) / 2;
    if (kind === ConstraintKind.Xor) return (1 - certain) & 1;
    const bound = this.source.bounds?.[row] ?? 0;
    return (
      Math.min(kind === ConstraintKind.AtMost ? literals.length - bound : bound, literals.length + 1) -
      certain
    );
  }
}
