import { Expansion, type Clauses } from './expand';
import { Gates, negate } from './gates';
import type { Expression, Reference } from './tree';

export interface Encoding {
  clauses: Clauses;
  /** The helper variables are numbered in a row, from `firstHelper`. */
  helperCount: number;
}

/** An assignment satisfies the expression exactly when it extends to a model of the clauses, and then to one. */
export function encode(
  expression: Expression,
  numberOf: (reference: Reference) => number,
  firstHelper: number,
): Encoding {
  const expansion = new Expansion(numberOf);
  const gates = new Gates(numberOf, firstHelper);
  const require = (part: Expression, value: boolean): Clauses => {
    if (part.kind === 'not') return require(part.operand, !value);
    if (part.kind === (value ? 'and' : 'or'))
      return part.operands.flatMap((operand) => require(operand, value));
    const expanded = expansion.attempt(part, value);
    if (expanded) return expanded;
    const signal = value ? gates.signalOf(part) : negate(gates.signalOf(part));
    return typeof signal === 'number' ? [[signal]] : signal ? [] : [[]];
  };
  const required = require(expression, true);
  return { clauses: tidy(gates.clauses.concat(required)), helperCount: gates.helperCount };
}

/** Leaves out what the editor would flag: repeated literals, tautologies and repeated clauses. */
function tidy(clauses: Clauses): Clauses {
  const kept = new Map<string, number[]>();
  for (const clause of clauses) {
    const literals = new Set(clause);
    if (clause.some((literal) => literals.has(-literal))) continue;
    const key = Int32Array.from(literals).sort().join();
    if (!kept.has(key)) kept.set(key, [...literals]);
  }
  return [...kept.values()];
}
