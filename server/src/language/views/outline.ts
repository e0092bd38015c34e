import {
  FoldingRangeKind,
  Range,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
} from 'vscode-languageserver-types';
import { counted, printable } from '../../dimacs/text';
import type { ParsedDocument } from '../document';
import { MAX_ENTRIES, rowsOfEntry, type Reading } from '../reading';
import { rangeOfConstraint } from '../source/positions';

/** Each heading, with the constraints that start under it. Those above the first heading stand alone. */
export function outline(document: ParsedDocument, reading?: Reading): DocumentSymbol[] {
  const sections = sectionsOf(document);
  if (!reading) return sections;
  const { headings } = document.formula;
  const untitled: DocumentSymbol[] = [];
  let next = 0;
  for (const entry of reading.entries) {
    const rows = rowsOfEntry(reading, entry);
    while (headings[next]?.firstConstraint <= rows[0]) next++;
    const end = headings[next]?.firstConstraint ?? Infinity;
    // The clauses of a shuffled file are all over it, so an entry reaches only as far as they stand together.
    let last = 0;
    while (rows[last + 1] === rows[last] + 1 && rows[last + 1] < end) last++;
    const first = rangeOfConstraint(document.formula, rows[0]);
    const siblings = next === 0 ? untitled : sections[next - 1] && (sections[next - 1].children ??= []);
    siblings?.push({
      name: printable(entry.meaning),
      detail: `(${entry.form})`,
      kind: SymbolKind.Operator,
      range: Range.create(first.start, rangeOfConstraint(document.formula, rows[last]).end),
      selectionRange: first,
    });
  }
  return untitled.concat(sections);
}

/** One for each heading, reaching to the last clause under it. */
function sectionsOf(document: ParsedDocument): DocumentSymbol[] {
  const { headings, constraintCount, positions } = document.formula;
  return headings.slice(0, MAX_ENTRIES).map(({ text, line, firstConstraint }, index) => {
    const end = headings[index + 1]?.firstConstraint ?? constraintCount;
    const lastLine = end > firstConstraint ? positions.endLines[end - 1] : line;
    return {
      name: printable(text),
      detail: counted(end - firstConstraint, 'clause'),
      kind: SymbolKind.Namespace,
      range: Range.create(line, 0, lastLine, document.line(lastLine).length),
      selectionRange: document.rangeOfLine(line),
    };
  });
}

export function foldingRanges(document: ParsedDocument, reading?: Reading): FoldingRange[] {
  const symbols = outline(document, reading);
  const sections = [...symbols, ...symbols.flatMap(({ children = [] }) => children)].map(({ range }) => ({
    startLine: range.start.line,
    endLine: range.end.line,
    kind: FoldingRangeKind.Region,
  }));
  const all = [...runsOfNames(document), ...sections];
  return all.filter(({ startLine, endLine }) => endLine > startLine).slice(0, MAX_ENTRIES);
}

function runsOfNames({ parsed }: ParsedDocument): FoldingRange[] {
  const runs: FoldingRange[] = [];
  for (const { line } of parsed.nameComments) {
    const last = runs.at(-1);
    if (last?.endLine === line - 1) last.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  }
  return runs;
}
