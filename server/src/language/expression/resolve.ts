import type { Formula } from '../../dimacs/formula';
import { LIMITS } from '../../dimacs/limits';
import { readCandidate } from '../../dimacs/names/forms';
import { variablesNamed } from '../../dimacs/names/lookup';
import { listed, printable, quoted, withCommas } from '../../dimacs/text';
import { Declined, perVersion, type ParsedDocument } from '../document';
import { encode } from './encode';
import type { Clauses } from './expand';
import { parseExpression } from './parse';
import { ExpressionError } from './tokens';
import { referencesOf, type Reference } from './tree';

/** A typed constraint in the numbers of one formula. */
export interface Resolved {
  clauses: Clauses;
  /** The names that the formula did not have, by their new numbers. */
  newNames: Map<number, string>;
  helpers: number[];
  /** Of the formula, once the constraint is in it. */
  variableCount: number;
}

/** `c 9 Rain` is no name while the file stays far below 9, but it becomes one when the file gets there. */
const claimedNumbers = perVersion(({ text, formula }) => {
  const claimed = new Set<number>();
  for (const [, comment] of text.matchAll(/^c[ \t]+(.*)/gm)) {
    const candidate = readCandidate({ text: comment.trimEnd() });
    if (candidate?.isEvident && candidate.literal > formula.variableCount) claimed.add(candidate.literal);
  }
  return claimed;
});

export function resolveConstraint(document: ParsedDocument, text: string): Resolved {
  const { formula } = document;
  const parsed = parseExpression(text);
  if ('error' in parsed) throw new Declined(parsed.error.message);
  const references = [...referencesOf(parsed.expression)];
  const numbers = new Map(references.map((reference) => [reference, knownNumber(formula, reference)]));
  let highest = formula.variableCount;
  for (const variable of numbers.values()) highest = Math.max(highest, variable);
  let taken = highest;
  for (const variable of formula.names.byVariable.keys()) taken = Math.max(taken, variable);
  const newNames = new Map<number, string>();
  for (const reference of references.filter((one) => !numbers.get(one))) {
    do highest = ++taken;
    while (claimedNumbers(document).has(taken));
    numbers.set(reference, taken);
    newNames.set(taken, String(reference));
  }
  try {
    const { clauses, helperCount } = encode(
      parsed.expression,
      (reference) => numbers.get(reference) ?? 0,
      taken + 1,
    );
    const helpers = Array.from({ length: helperCount }, (_, index) => taken + 1 + index);
    return { clauses, newNames, helpers, variableCount: withinLimit(helpers.at(-1) ?? highest) };
  } catch (error) {
    throw error instanceof ExpressionError ? new Declined(error.message) : error;
  }
}

/** 0 for a new name. */
function knownNumber({ names }: Formula, reference: Reference): number {
  if (typeof reference === 'number') return withinLimit(reference);
  const variables = variablesNamed(names, reference);
  if (variables.length > 1) {
    const numbers = listed(variables.slice(0, 20), variables.length);
    throw new Declined(
      `The name ${quoted(reference)} is shared by variables ${numbers}. Use one of the numbers.`,
    );
  }
  if (variables.length === 0 && (/^(-?\d+)?$/.test(reference) || printable(reference).trim() !== reference)) {
    throw new Declined(`${quoted(reference)} can't be a name.`);
  }
  const literal = variables[0] ?? names.aliases?.get(reference) ?? 0;
  if (literal < 0)
    throw new Declined(`${quoted(reference)} names the literal ${literal}. Write !${-literal} for it.`);
  return literal;
}

function withinLimit(variable: number): number {
  if (variable <= LIMITS.variables) return variable;
  throw new Declined(`A file can have ${withCommas(LIMITS.variables)} variables at most.`);
}
