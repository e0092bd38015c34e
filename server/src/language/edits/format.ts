/** One constraint a line. Only spaces and line breaks change, and the separators between constraints. */
import { Position, Range, TextEdit } from 'vscode-languageserver-types';
import { readCandidate } from '../../dimacs/names/forms';
import type { ParsedDocument } from '../document';
import { constraintsIn, rangeOfConstraint } from '../source/positions';
import { bundle } from '../source/text-edits';
import { codeOf, isTidyClause } from '../source/tokens';
import { requireSameMeaning } from './same-meaning';

/** A comment that means something, and so must not be joined to another. */
const DIRECTIVE = /^\S+\s+(ind|p|MUST)\s/;

export function format(document: ParsedDocument, range?: Range): TextEdit[] {
  if (document.isInDoubt || !['quantified', undefined].includes(document.parsed.refusal?.cause)) return [];
  const whole = { start: Position.create(0, 0), end: document.end };
  const edits = bundle(document, changed(document, layOut(document, range ?? whole)));
  if (edits.length > 0) requireSameMeaning(document, document.edited(edits));
  return edits;
}

function* changed({ source }: ParsedDocument, edits: Iterable<TextEdit>): Generator<TextEdit> {
  for (const edit of edits) if (source.getText(edit.range) !== edit.newText) yield edit;
}

function* layOut(document: ParsedDocument, range: Range): Generator<TextEdit> {
  const { formula } = document;
  const endsAboveLine = range.end.character === 0 && range.end.line > range.start.line;
  const lastLine = Math.min(document.lineCount - 1, range.end.line - Number(endsAboveLine));
  const wholeLines = Range.create(Position.create(range.start.line, 0), document.rangeOfLine(lastLine).end);
  const { first, end } = constraintsIn(formula, wholeLines);
  let previous = first > 0 ? rangeOfConstraint(formula, first - 1) : undefined;
  for (let index = first; index <= end; index++) {
    const own = index < formula.constraintCount ? rangeOfConstraint(formula, index) : undefined;
    const isSharedLine = own && previous?.end.line === own.start.line;
    if (previous && isSharedLine) {
      if (first < end) yield between(document, Range.create(previous.end, own.start));
    } else {
      if (previous && index > first && !endsLine(document, previous.end))
        yield afterConstraint(document, previous.end);
      const from = Math.max(range.start.line, previous ? previous.end.line + 1 : 0);
      const to = Math.min(lastLine, own ? own.start.line - 1 : lastLine);
      for (let line = from; line <= to; line++) {
        yield TextEdit.replace(document.rangeOfLine(line), tidied(document.line(line)));
      }
      if (own && index < end && own.start.character > 0) yield beforeConstraint(document, own.start);
    }
    if (own && index < end) yield constraint(document, own);
    previous = own;
  }
}

function endsLine({ source, text }: ParsedDocument, position: Position): boolean {
  const next = text[source.offsetAt(position)];
  return next === '\n' || next === '\r';
}

function constraint(document: ParsedDocument, range: Range): TextEdit {
  const text = document.source.getText(range);
  if (!/[^-\d \t]/.test(text)) return TextEdit.replace(range, isTidyClause(text) ? text : squeezed(text));
  const lines = text.split(/\r\n?|\n/);
  const above: string[] = [];
  const code: string[] = [];
  const after: string[] = [];
  for (const line of lines) {
    const own = codeOf(line);
    const comment = line.slice(own.length).trimEnd();
    code.push(own);
    if (!comment) continue;
    // Inside a clause a comment names nothing, and above one it might.
    const staysInline = own.trim() !== '' || readCandidate({ text: comment.slice(1).trim() });
    (staysInline && !DIRECTIVE.test(comment) ? after : above).push(comment);
  }
  return TextEdit.replace(
    range,
    [...above, [squeezed(code.join(' ')), ...after].join(' ')].join(document.lineEnding),
  );
}

function between(document: ParsedDocument, range: Range): TextEdit {
  const other = bare(document.source.getText(range));
  return TextEdit.replace(range, (other && document.lineEnding + other) + document.lineEnding);
}

function beforeConstraint(document: ParsedDocument, start: Position): TextEdit {
  const other = bare(document.line(start.line).slice(0, start.character));
  return TextEdit.replace(
    Range.create(start.line, 0, start.line, start.character),
    other && other + document.lineEnding,
  );
}

function afterConstraint(document: ParsedDocument, end: Position): TextEdit {
  const line = document.line(end.line);
  const rest = tidied(line.slice(end.character).replace(/^[\s,;]+/, ''));
  const lastEnding = end.line === document.lineCount - 1 ? document.lineEnding : '';
  const gap = rest && (codeOf(rest) || DIRECTIVE.test(rest) ? document.lineEnding : ' ');
  return TextEdit.replace(Range.create(end, Position.create(end.line, line.length)), gap + rest + lastEnding);
}

function tidied(line: string): string {
  const code = codeOf(line);
  return (/^\s*([paew]|vp)\s/i.test(line) ? `${squeezed(code)} ${line.slice(code.length)}` : line).trim();
}

function squeezed(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

function bare(text: string): string {
  return squeezed(text.replace(/[,;]/g, ' '));
}
