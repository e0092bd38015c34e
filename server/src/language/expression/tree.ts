/** A variable as the user typed it: its name, or its number. */
export type Reference = string | number;

/** Implication and equivalence are rewritten into these as they are read. */
export type Expression =
  | { kind: 'constant'; value: boolean }
  | { kind: 'variable'; reference: Reference }
  | { kind: 'not'; operand: Expression }
  | { kind: 'and' | 'or' | 'xor'; operands: Expression[] }
  | Count;

/** Between `least` and `most` of the operands are true. */
export interface Count {
  kind: 'count';
  least: number;
  most: number;
  operands: Expression[];
}

export function not(operand: Expression): Expression {
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

/** Each reference once, in the order of its first use. */
export function referencesOf(expression: Expression, found = new Set<Reference>()): Set<Reference> {
  if (expression.kind === 'variable') found.add(expression.reference);
  else if (expression.kind === 'not') referencesOf(expression.operand, found);
  else if (expression.kind !== 'constant')
    for (const operand of expression.operands) referencesOf(operand, found);
  return found;
}
