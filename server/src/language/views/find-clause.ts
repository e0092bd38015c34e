import type { Range } from 'vscode-languageserver-types';
import { withCommas } from '../../dimacs/text';
import { Declined, type ParsedDocument } from '../document';
import { rangeOfConstraint } from '../source/positions';

export function findClause({ formula }: ParsedDocument, number: number): Range {
  if (formula.constraintCount === 0) throw new Declined('This file has no clauses.');
  if (!Number.isInteger(number) || number < 1 || number > formula.constraintCount) {
    throw new Declined(`Give a number from 1 to ${withCommas(formula.constraintCount)}.`);
  }
  return rangeOfConstraint(formula, number - 1);
}
