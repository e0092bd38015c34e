/** Multiplies an expression out into clauses over its own variables: what a person would have written. */
import type { Count, Expression, Reference } from './tree';

export type Clauses = number[][];

/** Enough for "at most 1" of 45 variables, pair by pair. */
const MAX_CLAUSES = 1000;
const MAX_STEPS = 2_000_000;

class TooLarge extends Error {}

export class Expansion {
  private steps = 0;

  constructor(private readonly numberOf: (reference: Reference) => number) {}

  /** The clauses that say that the expression has this value, unless they are too many. */
  attempt(expression: Expression, value: boolean): Clauses | undefined {
    try {
      return this.expand(expression, value);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  private expand(expression: Expression, value: boolean): Clauses {
    this.spend(1);
    switch (expression.kind) {
      case 'constant':
        return expression.value === value ? [] : [[]];
      case 'variable':
        return [[this.numberOf(expression.reference) * (value ? 1 : -1)]];
      case 'not':
        return this.expand(expression.operand, !value);
      case 'xor':
        return this.parity(expression.operands, value);
      case 'count':
        return this.count(expression, value);
      default: {
        const parts = expression.operands.map((operand) => this.expand(operand, value));
        return (expression.kind === 'and') === value ? this.all(parts) : this.any(parts);
      }
    }
  }

  private parity(operands: Expression[], isOdd: boolean): Clauses {
    let odd: Clauses = [[]];
    let even: Clauses = [];
    for (const operand of operands) {
      const [holds, fails] = [this.expand(operand, true), this.expand(operand, false)];
      [odd, even] = [
        this.all([this.any([odd, holds]), this.any([even, fails])]),
        this.all([this.any([even, holds]), this.any([odd, fails])]),
      ];
    }
    return isOdd ? odd : even;
  }

  private count({ least, most, operands }: Count, value: boolean): Clauses {
    const size = operands.length;
    return value
      ? this.all([this.atLeast(least, operands, true), this.atLeast(size - most, operands, false)])
      : this.any([this.atLeast(size - least + 1, operands, false), this.atLeast(most + 1, operands, true)]);
  }

  /** At least k of n have the value when, among any n - k + 1 of them, one has it. */
  private atLeast(bound: number, operands: Expression[], value: boolean): Clauses {
    if (bound <= 0) return [];
    if (bound > operands.length) return [[]];
    const parts = operands.map((operand) => this.expand(operand, value));
    const clauses: Clauses[] = [];
    for (const chosen of subsets(parts.length, parts.length - bound + 1)) {
      if (clauses.push(this.any(chosen.map((index) => parts[index]))) > MAX_CLAUSES) throw new TooLarge();
    }
    return this.all(clauses);
  }

  private all(parts: Clauses[]): Clauses {
    const clauses = parts.flat();
    this.spend(clauses.length);
    if (clauses.length > MAX_CLAUSES) throw new TooLarge();
    return clauses;
  }

  private any(parts: Clauses[]): Clauses {
    if (parts.some((part) => part.length === 0)) return [];
    const size = parts.reduce((product, part) => product * part.length, 1);
    if (size > MAX_CLAUSES) throw new TooLarge();
    return Array.from({ length: size }, (_, index) => this.pick(parts, index, size));
  }

  /** Joins one clause of each part, chosen by the digits of `index` in a mixed radix. */
  private pick(parts: Clauses[], index: number, size: number): number[] {
    let weight = size;
    const clause = parts.flatMap((part) => part[Math.floor(index / (weight /= part.length)) % part.length]);
    this.spend(clause.length + parts.length);
    return clause;
  }

  private spend(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS) throw new TooLarge();
  }
}

function* subsets(total: number, size: number): Generator<number[]> {
  const chosen = Array.from({ length: size }, (_, index) => index);
  for (;;) {
    yield chosen;
    const last = chosen.findLastIndex((item, index) => item < total - size + index);
    if (last < 0) return;
    chosen[last]++;
    for (let index = last + 1; index < size; index++) chosen[index] = chosen[index - 1] + 1;
  }
}
