import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import { firstWhere } from '../../dimacs/first-where';
import type { Formula } from '../../dimacs/formula';
import type { ParsedDocument } from '../document';
import {
  linesOutsideConstraints,
  literalsOfConstraint,
  mentionAt,
  mentionsOutsideConstraints,
  type Mention,
} from '../source/mentions';
import { compare } from '../source/positions';

/** Highlights are asked for at each move of the cursor, so they reach only so many lines up and down. */
const HIGHLIGHT_REACH = 20_000;

export function definition(document: ParsedDocument, position: Position): Location | null {
  const variable = variableAt(document, position);
  const line = document.formula.names.lines.get(variable ?? 0);
  if (line === undefined) return null;
  const mention = mentionsOutsideConstraints(document, line).find(
    ({ literal }) => Math.abs(literal) === variable,
  );
  return { uri: document.uri, range: mention?.nameRange ?? mention?.range ?? document.rangeOfLine(line) };
}

export function references(document: ParsedDocument, position: Position, withNames: boolean): Location[] {
  return mentionsOf(document, position, Infinity)
    .filter((mention) => withNames || !mention.nameRange)
    .map(({ range }) => ({ uri: document.uri, range }));
}

/** Editors colour reads and writes differently, which here tells the two signs apart. */
export function highlights(document: ParsedDocument, position: Position): DocumentHighlight[] {
  const { Text, Read, Write } = DocumentHighlightKind;
  return mentionsOf(document, position, HIGHLIGHT_REACH).map(({ literal, range, nameRange }) => ({
    range,
    kind: nameRange ? Text : literal > 0 ? Read : Write,
  }));
}

function variableAt(document: ParsedDocument, position: Position): number | undefined {
  const mention = mentionAt(document, position);
  return mention && Math.abs(mention.literal);
}

/** The mentions of the variable at the position, at most `reach` lines away, in the order of the file. */
function mentionsOf(document: ParsedDocument, position: Position, reach: number): Mention[] {
  const variable = variableAt(document, position);
  if (variable === undefined) return [];
  const { formula } = document;
  const { startLines, endLines } = formula.positions;
  const firstLine = Math.max(0, position.line - reach);
  const lastLine = Math.min(document.lineCount - 1, position.line + reach);
  const found: Mention[] = [];
  const keep = (mentions: Iterable<Mention>): void => {
    for (const mention of mentions) if (Math.abs(mention.literal) === variable) found.push(mention);
  };
  const first = firstWhere(formula.constraintCount, (index) => endLines[index] >= firstLine);
  for (let index = first; index < formula.constraintCount && startLines[index] <= lastLine; index++) {
    if (uses(formula, index, variable)) keep(literalsOfConstraint(document, index));
  }
  const digits = String(variable);
  for (const line of linesOutsideConstraints(document, firstLine, lastLine)) {
    if (document.line(line).includes(digits)) keep(mentionsOutsideConstraints(document, line));
  }
  return found.sort((one, other) => compare(one.range.start, other.range.start));
}

function uses({ literals, offsets }: Formula, index: number, variable: number): boolean {
  for (let at = offsets[index]; at < offsets[index + 1]; at++)
    if (Math.abs(literals[at]) === variable) return true;
  return false;
}
