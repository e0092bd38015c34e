import type { TextEdit } from 'vscode-languageserver-types';
import { writeNameComment } from '../../dimacs/write';
import type { ParsedDocument } from '../document';
import { insertLines } from '../source/text-edits';
import { headerLine } from './header';

/** Writes name comments below the file's last one, or else above the header, where any solver allows them. */
export function declareNames(
  document: ParsedDocument,
  names: Iterable<[variable: number, name: string]>,
): TextEdit[] {
  const last = document.parsed.nameComments.at(-1);
  const lines = Array.from(names, ([variable, name]) => writeNameComment(variable, name));
  return insertLines(document, last ? last.line + 1 : headerLine(document), lines);
}
