import {
  FoldingRangeKind,
  Range,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
} from 'vscode-languageserver-types';
import { counted, printable } from '../../dimacs/text';
import type { ParsedDocument } from '../document';

/** VS Code folds no more than this, and a longer outline is of no use. */
const MAX_ENTRIES = 5000;

/** One entry for each heading, reaching to the last clause under it. */
export function outline(document: ParsedDocument): DocumentSymbol[] {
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

export function foldingRanges(document: ParsedDocument): FoldingRange[] {
  const sections = outline(document).map(({ range }) => ({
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
