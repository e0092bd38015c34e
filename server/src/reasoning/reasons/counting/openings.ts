/**
 * "A box takes at most 3 items, and an item in it opens it" means that the items are at most 3 times the box's
 * variable. No sum of the bound and the implications says as much, and "at most 11 boxes" needs just that.
 */
import { ConstraintKind, kindOf, literalsOf } from '../../../dimacs/formula';
import { valueOf } from '../../../solver/check-model';
import { slotOf } from '../../../propagation/occurrences';
import type { Rule } from '../argument';
import type { Network } from '../network';

/** For a row of the network that is an upper bound: the same bound under each literal that all its members force. */
export function openingsOf(network: Network, row: number): Rule[] {
  const limit = network.ruleAt(row);
  const [first, ...others] = membersOf(network, limit);
  if (others.length === 0) return [];
  const candidates = new Map(Array.from(forcedBy(network, first), ([literal, line]) => [literal, [line]]));
  for (const member of others) {
    if (candidates.size === 0) break;
    const forced = forcedBy(network, member);
    for (const [literal, rows] of candidates) {
      const line = forced.get(literal);
      if (line === undefined) candidates.delete(literal);
      else rows.push(line);
    }
  }
  return Array.from(candidates, ([literal, rows]) => ({ kind: 'opened', limit, literal, rows }));
}

function membersOf({ formula }: Network, rule: Rule): number[] {
  if (rule.kind === 'recovered') return rule.constraint.kind === 'atMost' ? rule.constraint.literals : [];
  if (rule.kind !== 'line') return [];
  const kind = kindOf(formula, rule.row);
  const isUpper = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost;
  return isUpper ? Array.from(literalsOf(formula, rule.row)) : [];
}

/** The open literals that a binary clause forces, each with that clause's row in the formula. */
function forcedBy({ formula, propagator, lines }: Network, literal: number): Map<number, number> {
  const { starts, rows } = propagator.occurrences;
  const forced = new Map<number, number>();
  for (
    let at = starts[slotOf(-literal)];
    at < starts[slotOf(-literal) + 1] && rows[at] < lines.length;
    at++
  ) {
    const line = lines[rows[at]];
    const start = formula.offsets[line];
    if (formula.offsets[line + 1] - start !== 2 || kindOf(formula, line) !== ConstraintKind.Clause) continue;
    const other = formula.literals[start] + formula.literals[start + 1] + literal;
    if (valueOf(propagator.values, other) === 0) forced.set(other, line);
  }
  return forced;
}
