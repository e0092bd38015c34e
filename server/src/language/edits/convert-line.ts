/** Turns what was typed in names, right in the file, into clauses. */
import { Range, TextEdit } from 'vscode-languageserver-types';
import { Declined, type ParsedDocument } from '../document';
import { parseExpression } from '../expression/parse';
import { replaceText } from '../source/text-edits';
import { firstLineForClauses } from './header';
import { addClauses, headingFor, resolve } from './insert-constraint';

export interface TypedLine {
  expression: string;
  /** `-Rain Wet 0` is a clause already, and needs no comment to say what it was. */
  isClause: boolean;
}

const LITERAL = /[-!~¬]?(?:"(?:[^"\\]|\\.)*"|\S+)/g;

export function readTypedLine(text: string): TypedLine | undefined {
  if (!/[\p{L}&|>^]/u.test(text)) return undefined;
  const words: string[] = text.match(LITERAL) ?? [];
  const isClosed = words.at(-1) === '0';
  const expression = isClosed ? words.slice(0, -1).join(' | ') : text;
  return 'expression' in parseExpression(expression) ? { expression, isClause: isClosed } : undefined;
}

export function convertLine(document: ParsedDocument, line: number): TextEdit[] {
  const typed = readTypedLine(document.line(line));
  if (!typed) throw new Declined(`Line ${line + 1} is not a constraint.`);
  const removal = TextEdit.del(
    Range.create(
      { line, character: 0 },
      line + 1 < document.lineCount ? { line: line + 1, character: 0 } : document.end,
    ),
  );
  const without = document.edited([removal]);
  const comments = typed.isClause ? [] : [headingFor(typed.expression)];
  const target = Math.max(line, firstLineForClauses(without));
  const { edits } = addClauses(without, resolve(without, typed.expression), target, comments);
  return replaceText(document, without.edited(edits).text);
}
