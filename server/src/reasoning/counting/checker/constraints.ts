/** The checker's own reading of a formula, and its own unit propagation. */
import { ConstraintKind, kindOf, literalsOf, weightsOf, type Formula } from '../../../dimacs/formula';

/** The true literals weigh at least `need`, or their number is `need` modulo 2. A clause has no `weights`. */
export interface Constraint {
  literals: number[];
  weights?: number[];
  need: number;
  isParity?: boolean;
}

export function clauseOf(literals: Iterable<number>): Constraint {
  return { literals: [...new Set(literals)], need: 1 };
}

/** The clauses of a list in which each is closed by 0. */
export function* clausesIn(list: Int32Array): Iterable<Constraint> {
  for (let start = 0, end = list.indexOf(0); end >= 0; start = end + 1, end = list.indexOf(0, start))
    yield clauseOf(list.subarray(start, end));
}

/** Undefined if it is plain that the constraint always holds. */
export function constraintAt(formula: Formula, index: number): Constraint | undefined {
  const kind = kindOf(formula, index);
  const written = literalsOf(formula, index);
  if (kind === ConstraintKind.Clause) return clauseOf(written);
  const isWeighted = kind === ConstraintKind.WeightedAtLeast || kind === ConstraintKind.WeightedAtMost;
  const given = isWeighted ? weightsOf(formula, index) : undefined;
  const sign = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost ? -1 : 1;
  const byLiteral = new Map<number, number>();
  written.forEach((literal, at) =>
    byLiteral.set(literal, (byLiteral.get(literal) ?? 0) + sign * (given?.[at] ?? 1)),
  );
  const isParity = kind === ConstraintKind.Xor;
  const literals: number[] = [];
  const weights: number[] = [];
  let certain = 0;
  for (const variable of new Set(written.map(Math.abs))) {
    const [ifTrue, ifFalse] = [byLiteral.get(variable) ?? 0, byLiteral.get(-variable) ?? 0];
    const gain = Math.abs(ifTrue - ifFalse);
    certain += Math.min(ifTrue, ifFalse);
    if ((isParity ? gain % 2 : gain) === 0) continue;
    literals.push(ifTrue > ifFalse ? variable : -variable);
    weights.push(isParity ? 1 : gain);
  }
  if (isParity) return { literals, weights, need: (certain + 1) % 2, isParity };
  const need = sign * ((isWeighted ? formula.weightBounds : formula.bounds)?.[index] ?? 0) - certain;
  if (need <= 0) return undefined;
  return weights.every((weight) => weight >= need) ? clauseOf(literals) : { literals, weights, need };
}

/** For constraints that have a model together. */
export class Propagation {
  readonly trail: number[] = [];
  /** 1, -1 or 0 for each literal, offset by the number of variables. So are the lists below. */
  private readonly values: Int8Array;
  private readonly watches: number[][][];
  private readonly rules: Constraint[][];
  private head = 0;

  constructor(private readonly offset: number) {
    this.values = new Int8Array(2 * offset + 1);
    this.watches = Array.from(this.values, () => []);
    this.rules = Array.from(this.values, () => []);
  }

  valueOf(literal: number): number {
    return this.values[this.offset + literal];
  }

  /** Only while nothing is assumed. Returns false on a conflict. */
  add(constraint: Constraint): boolean {
    const { offset } = this;
    if (constraint.weights) {
      for (const literal of constraint.literals) {
        this.rules[offset - literal].push(constraint);
        if (constraint.isParity) this.rules[offset + literal].push(constraint);
      }
      return this.enforce(constraint) && this.propagate();
    }
    const open = constraint.literals.filter((literal) => this.valueOf(literal) >= 0);
    if (open.length < 2) return open.length === 1 && this.assume(open[0]);
    for (const literal of open.slice(0, 2)) this.watches[offset - literal].push(open);
    return true;
  }

  /** Whether the clause follows by reverse unit propagation (RUP). */
  implies({ literals }: Constraint): boolean {
    const size = this.trail.length;
    const isImplied = !(literals.every((literal) => this.assign(-literal)) && this.propagate());
    this.undo(size);
    return isImplied;
  }

  /** Returns false on a conflict. */
  assume(literal: number): boolean {
    return this.assign(literal) && this.propagate();
  }

  undo(size: number): void {
    while (this.trail.length > size) {
      const literal = this.trail.pop() ?? 0;
      this.values[this.offset + literal] = this.values[this.offset - literal] = 0;
    }
    this.head = size;
  }

  private assign(literal: number): boolean {
    if (this.valueOf(literal) !== 0) return this.valueOf(literal) > 0;
    this.values[this.offset + literal] = 1;
    this.values[this.offset - literal] = -1;
    this.trail.push(literal);
    return true;
  }

  private propagate(): boolean {
    while (this.head < this.trail.length) {
      const literal = this.trail[this.head++];
      if (!this.visitWatches(literal)) return false;
      for (const rule of this.rules[this.offset + literal]) if (!this.enforce(rule)) return false;
    }
    return true;
  }

  private visitWatches(literal: number): boolean {
    const watching = this.watches[this.offset + literal];
    for (let index = watching.length - 1; index >= 0; index--) {
      const clause = watching[index];
      const other = clause[0] === -literal ? clause[1] : clause[0];
      if (this.valueOf(other) > 0) continue;
      let next = 2;
      while (next < clause.length && this.valueOf(clause[next]) < 0) next++;
      if (next === clause.length) {
        if (!this.assign(other)) return false;
        continue;
      }
      clause[0] = other;
      clause[1] = clause[next];
      clause[next] = -literal;
      this.watches[this.offset - clause[1]].push(clause);
      watching[index] = watching[watching.length - 1];
      watching.pop();
    }
    return true;
  }

  private enforce({ literals, weights = [], need, isParity }: Constraint): boolean {
    if (isParity) {
      const open = literals.filter((literal) => this.valueOf(literal) === 0);
      const isMet = literals.filter((literal) => this.valueOf(literal) > 0).length % 2 === need;
      return open.length === 1 ? this.assign(isMet ? -open[0] : open[0]) : open.length > 1 || isMet;
    }
    const slack = literals.reduce(
      (sum, literal, at) => sum + (this.valueOf(literal) < 0 ? 0 : weights[at]),
      -need,
    );
    literals.forEach((literal, at) => weights[at] > slack && this.assign(literal));
    return slack >= 0;
  }
}
