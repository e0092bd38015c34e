/**
 * Tseitin's encoding, for what is too large to multiply out. Each helper variable is defined in both
 * directions, so the expression's variables fix its value and the number of models stays the same.
 */
import type { Clauses } from './expand';
import { ExpressionError } from './tokens';
import type { Count, Expression, Reference } from './tree';

/** A literal, or a constant. */
export type Signal = number | boolean;

const MAX_HELPERS = 50_000;

export class Gates {
  readonly clauses: Clauses = [];
  helperCount = 0;

  constructor(
    private readonly numberOf: (reference: Reference) => number,
    private readonly firstHelper: number,
  ) {}

  signalOf(expression: Expression): Signal {
    if (expression.kind === 'constant') return expression.value;
    if (expression.kind === 'variable') return this.numberOf(expression.reference);
    if (expression.kind === 'not') return negate(this.signalOf(expression.operand));
    const inputs = expression.operands.map((operand) => this.signalOf(operand));
    if (expression.kind === 'count') return this.count(expression, inputs);
    if (expression.kind === 'xor') return inputs.reduce((left, right) => this.xor(left, right));
    return expression.kind === 'and' ? this.and(inputs) : this.or(inputs);
  }

  private and(inputs: Signal[]): Signal {
    if (inputs.includes(false)) return false;
    const literals = inputs.filter((input) => typeof input === 'number');
    if (literals.length <= 1) return literals[0] ?? true;
    const output = this.helper();
    for (const literal of literals) this.clauses.push([-output, literal]);
    this.clauses.push([output, ...literals.map((literal) => -literal)]);
    return output;
  }

  private or(inputs: Signal[]): Signal {
    return negate(this.and(inputs.map(negate)));
  }

  private xor(left: Signal, right: Signal): Signal {
    if (typeof left === 'boolean') return left ? negate(right) : right;
    if (typeof right === 'boolean') return this.xor(right, left);
    const output = this.helper();
    this.clauses.push(
      [-output, left, right],
      [-output, -left, -right],
      [output, -left, right],
      [output, left, -right],
    );
    return output;
  }

  /** A sequential counter, over the true or the false inputs, whichever has less far to count. */
  private count({ least, most }: Pick<Count, 'least' | 'most'>, inputs: Signal[]): Signal {
    const size = inputs.length;
    if (least > size) return false;
    const reach = (low: number, high: number): number => (high >= size ? low : high + 1);
    const mirrored = { least: Math.max(0, size - most), most: size - least };
    if (reach(mirrored.least, mirrored.most) < reach(least, most))
      return this.count(mirrored, inputs.map(negate));
    const atLeast: Signal[] = [true, ...new Array<Signal>(reach(least, most)).fill(false)];
    inputs.forEach((input, seen) => {
      for (let level = Math.min(seen + 1, atLeast.length - 1); level > 0; level--) {
        atLeast[level] = this.or([atLeast[level], this.and([atLeast[level - 1], input])]);
      }
    });
    return this.and([atLeast[least], most >= size || negate(atLeast[most + 1])]);
  }

  private helper(): number {
    if (this.helperCount === MAX_HELPERS) {
      throw new ExpressionError('This constraint would need more than 50,000 helper variables.', 0);
    }
    return this.firstHelper + this.helperCount++;
  }
}

export function negate(signal: Signal): Signal {
  return typeof signal === 'boolean' ? !signal : -signal;
}
