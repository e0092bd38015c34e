import { TextEdit } from 'vscode-languageserver-types';
import type { HeaderNumbers } from '../../dimacs/parse-result';
import type { ProblemCode } from '../../dimacs/problem';
import { writeHeader } from '../../dimacs/write';
import type { ParsedDocument } from '../document';
import { insertLines } from '../source/text-edits';

const COUNT_PROBLEMS: ProblemCode[] = [
  'header-missing',
  'header-incomplete',
  'clause-count',
  'variable-count',
  'group-count',
];

/** With an error in the file, the counts are evidence of what was meant, and stay. */
export function updateHeader(document: ParsedDocument): TextEdit[] {
  const { problems, correctHeader } = document.parsed;
  const isWrong = problems.some(({ code }) => COUNT_PROBLEMS.includes(code));
  return isWrong && !document.hasError ? setHeader(document, correctHeader) : [];
}

/** A repeated header changes too, or it would start a second formula. */
export function setHeader(document: ParsedDocument, numbers: HeaderNumbers): TextEdit[] {
  const { header, problems } = document.parsed;
  const text = writeHeader(numbers);
  if (!header) return insertLines(document, headerLine(document), [text]);
  const repeats = problems.filter(({ code }) => code === 'header-repeated');
  return [header, ...repeats].map(({ range }) => TextEdit.replace(range, text));
}

/** Where the header is, or else belongs: below the names at the top, and above the first heading. */
export function headerLine(document: ParsedDocument): number {
  const { header, nameComments } = document.parsed;
  if (header) return header.range.start.line;
  const { positions, headings, queries } = document.formula;
  const body = Math.min(
    positions.startLines[0] ?? Infinity,
    headings[0]?.line ?? Infinity,
    queries[0]?.line ?? Infinity,
  );
  return (nameComments.findLast(({ line }) => line < body)?.line ?? -1) + 1;
}
