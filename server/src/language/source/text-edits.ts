import { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { ParsedDocument } from '../document';
import { compare } from './positions';

/** Each edit comes back from the editor as a change that copies the whole text, so many are sent as one. */
const MAX_EDITS = 200;
const PIECES_PER_CHUNK = 10_000;

/** The order of the file. At one place LSP wants the insertions first, and then the one replacement. */
export function byPlace({ range: one }: TextEdit, { range: other }: TextEdit): number {
  return compare(one.start, other.start) || compare(one.end, other.end);
}

/** Takes edits in the order of the file. */
export function bundle({ source, text }: ParsedDocument, edits: Iterable<TextEdit>): TextEdit[] {
  const kept: TextEdit[] = [];
  const chunks: string[] = [];
  let pieces: string[] = [];
  let offset: number | undefined;
  for (const edit of edits) {
    if (kept.length <= MAX_EDITS) kept.push(edit);
    const start = source.offsetAt(edit.range.start);
    pieces.push(text.slice(offset ?? start, start), edit.newText);
    offset = source.offsetAt(edit.range.end);
    if (pieces.length < PIECES_PER_CHUNK) continue;
    chunks.push(pieces.join(''));
    pieces = [];
  }
  if (kept.length <= MAX_EDITS) return kept;
  const range = Range.create(kept[0].range.start, source.positionAt(offset ?? 0));
  return [TextEdit.replace(range, chunks.concat(pieces).join(''))];
}

/** One edit over the lines from the first that differs to the last. */
export function replaceText({ source, text }: ParsedDocument, newText: string): TextEdit[] {
  if (text === newText) return [];
  let start = 0;
  while (text[start] === newText[start]) start++;
  start = start && text.lastIndexOf('\n', start - 1) + 1;
  const room = Math.min(text.length, newText.length) - start;
  let same = 0;
  while (same < room && text[text.length - 1 - same] === newText[newText.length - 1 - same]) same++;
  const end = text.indexOf('\n', text.length - same) + 1 || text.length;
  const range = Range.create(source.positionAt(start), source.positionAt(end));
  return [TextEdit.replace(range, newText.slice(start, newText.length - (text.length - end)))];
}

/** Inserts above the line. Past a last line that has no line ending, it inserts below that. */
export function insertLines(document: ParsedDocument, line: number, lines: string[]): TextEdit[] {
  if (lines.length === 0) return [];
  const { lineEnding } = document;
  const text = lines.join(lineEnding);
  return line < document.lineCount
    ? [TextEdit.insert(Position.create(line, 0), text + lineEnding)]
    : [TextEdit.insert(document.end, lineEnding + text)];
}
