/** Literals and constraints in the file's own names. The text is raw: escape it for where it is shown. */
import { writeWhole } from './exact-numbers';
import { ConstraintKind, isWeightedKind, kindOf, literalsOf, weightsOf, type Formula } from './formula';
import { variablesNamed } from './names/lookup';
import { withCommas } from './text';

type Named = Pick<Formula, 'names'>;
type Literals = Int32Array | readonly number[];

/** A constraint may have a million literals, and nobody reads more than these. */
const SHOWN_LITERALS = 40;

/** The name, or the number where there is none. No two variables get the same text. */
export function describeVariable({ names }: Named, variable: number): string {
  const name = names.byVariable.get(variable);
  if (name === undefined) return String(variable);
  const shown = /^-?\d+$/.test(name) ? `"${name}"` : name;
  return variablesNamed(names, name).length > 1 ? `${shown} (${variable})` : shown;
}

/** `Rain`, `¬Rain`, `¬7`. */
export function describeLiteral(formula: Named, literal: number): string {
  const text = describeVariable(formula, Math.abs(literal));
  if (literal > 0) return text;
  return text.startsWith('¬') ? text.slice(1) : `¬${text}`;
}

/** A variable without a name gets a #, since `3 × 2` would read as arithmetic. */
function describeTerm(formula: Named, weight: number, literal: number): string {
  return `${writeWhole(weight)} × ${describeLiteral(formula, literal).replace(/^(¬?)(\d+)$/, '$1#$2')}`;
}

function joined(formula: Named, literals: Literals, separator: string, weights?: Float64Array): string {
  const shown = Array.from(literals.slice(0, SHOWN_LITERALS), (literal, at) =>
    weights ? describeTerm(formula, weights[at], literal) : describeLiteral(formula, literal),
  );
  if (literals.length > shown.length) shown.push(`… (${withCommas(literals.length - shown.length)} more)`);
  return shown.join(separator);
}

/** Negative literals become premises: `Sail ∧ Flag → Mast`, `¬(Red ∧ Blue)`, `Red ∨ Blue`, `false`. */
export function describeClause(formula: Named, literals: Literals): string {
  if (literals.length === 0) return 'false';
  if (literals.length === 1) return describeLiteral(formula, literals[0]);
  const premises = literals.filter((literal) => literal < 0).map((literal) => -literal);
  const conclusions = literals.filter((literal) => literal > 0);
  if (premises.length === 0) return joined(formula, conclusions, ' ∨ ');
  if (conclusions.length === 0) return `¬(${joined(formula, premises, ' ∧ ')})`;
  return `${joined(formula, premises, ' ∧ ')} → ${joined(formula, conclusions, ' ∨ ')}`;
}

/** As `describeClause`, or `A ⊕ B`, `at most 1 of A, B, C` or `2 × A + 3 × B ≤ 4`. */
export function describeConstraint(formula: Formula, index: number): string {
  const literals = literalsOf(formula, index);
  const kind = kindOf(formula, index);
  if (kind === ConstraintKind.Clause) return describeClause(formula, literals);
  if (kind === ConstraintKind.Xor) return joined(formula, literals, ' ⊕ ') || 'false';
  if (isWeightedKind(kind)) {
    const sum = joined(formula, literals, ' + ', weightsOf(formula, index)) || '0';
    return `${sum} ${kind === ConstraintKind.WeightedAtMost ? '≤' : '≥'} ${writeWhole(formula.weightBounds?.[index] ?? 0)}`;
  }
  const relation = kind === ConstraintKind.AtMost ? 'at most' : 'at least';
  return `${relation} ${formula.bounds?.[index]} of ${joined(formula, literals, ', ') || 'nothing'}`;
}
