import { TextEdit } from 'vscode-languageserver-types';
import type { HeaderNumbers } from '../../dimacs/parse-result';
import type { ProblemCode } from '../../dimacs/problem';
import { writeHeader } from '../../dimacs/write';
import type { ParsedDocument } from '../document';
import { safeFixOf } from '../fix-all';
import { insertLines } from '../source/text-edits';

const COUNT_PROBLEMS: ProblemCode[] = [
  'header-missing',
  'header-incomplete',
  'clause-count',
  'variable-count',
  'group-count',
  'projection-count',
];

export function updateHeader({ parsed, isInDoubt }: ParsedDocument): TextEdit[] {
  if (isInDoubt) return [];
  const problem = parsed.problems.find(({ code }) => COUNT_PROBLEMS.includes(code));
  return (problem && safeFixOf(problem)?.edits) ?? [];
}

/** A repeated header changes too, or it would start a second formula. */
export function setHeader(document: ParsedDocument, numbers: HeaderNumbers): TextEdit[] {
  const { header, problems } = document.parsed;
  const text = writeHeader(numbers);
  if (!header) return insertLines(document, headerLine(document), [text]);
  const repeats = problems.filter(({ code }) => code === 'header-repeated');
  return [header, ...repeats].map(({ range }) => TextEdit.replace(range, text));
}

/** Where the header is, or else belongs: below the titles and the opening comments, and above the first heading. */
export function headerLine(document: ParsedDocument): number {
  const { header, problems } = document.parsed;
  if (header) return header.range.start.line;
  const { positions, headings, queries } = document.formula;
  const starts = [positions.startLines[0], headings[0]?.line, queries[0]?.line].filter(
    (line) => line !== undefined,
  );
  if (starts.length === 0) return lineBelowText(document);
  const title = problems.findLast(({ code }) => code === 'title');
  return Math.max(Math.min(...starts), title ? title.range.end.line + 1 : 0);
}

export function firstLineForClauses(document: ParsedDocument): number {
  const belowHeader = headerLine(document) + (document.parsed.header ? 1 : 0);
  return Math.min(belowHeader, document.formula.positions.startLines[0] ?? Infinity);
}

function lineBelowText({ source, text }: ParsedDocument): number {
  const { length } = text.trimEnd();
  return length > 0 ? source.positionAt(length).line + 1 : 0;
}
