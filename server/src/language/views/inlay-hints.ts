import type { InlayHint, Range } from 'vscode-languageserver-types';
import { describeLiteral } from '../../dimacs/describe';
import { printable } from '../../dimacs/text';
import type { ParsedDocument } from '../document';
import { literalsOfConstraint, listedLiterals } from '../source/mentions';
import { constraintsIn, contains } from '../source/positions';

/** Some editors ask for the whole file. */
const MAX_HINTS = 10_000;
const MAX_NAME_LENGTH = 32;

export function inlayHints(document: ParsedDocument, range: Range): InlayHint[] {
  const { byVariable } = document.formula.names;
  if (byVariable.size === 0) return [];
  const { first, end } = constraintsIn(document.formula, range);
  const hints: InlayHint[] = [];
  const add = ({ literal, range: own }: { literal: number; range: Range }): void => {
    if (!byVariable.has(Math.abs(literal)) || hints.length === MAX_HINTS || !contains(range, own.end)) return;
    hints.push({
      position: own.end,
      label: shortened(describeLiteral(document.formula, literal)),
      paddingLeft: true,
    });
  };
  for (let index = first; index < Math.min(end, first + MAX_HINTS); index++) {
    for (const mention of literalsOfConstraint(document, index)) add(mention);
  }
  for (let line = range.start.line; line <= Math.min(range.end.line, range.start.line + MAX_HINTS); line++) {
    for (const mention of listedLiterals(document, line)) add(mention);
  }
  return hints;
}

/** Generated names differ at either end, so the middle goes. */
function shortened(name: string): string {
  const characters = [...printable(name)];
  if (characters.length <= MAX_NAME_LENGTH) return characters.join('');
  const half = MAX_NAME_LENGTH / 2;
  return `${characters.slice(0, half - 1).join('')}…${characters.slice(-half).join('')}`;
}
