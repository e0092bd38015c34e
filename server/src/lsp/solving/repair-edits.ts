import { ConstraintKind, kindOf, type Formula } from '../../dimacs/formula';
import type { ParseResult } from '../../dimacs/parse-result';
import { writeHeader } from '../../dimacs/write';
import { spanOf } from '../../runs/results/rows';
import type { SourceSpan } from '../../protocol/pages';
import type { SpanEdit } from '../../protocol/solving';

/** A bare `c 1 -2 0` could be read as a name. */
const REMOVED = 'c removed: ';

/**
 * Comments the constraints out and lowers the header's count. A constraint that shares a line with others
 * moves to a line of its own. `lineText` gives a line without its end.
 */
export function repairEdits(
  parsed: ParseResult,
  lineText: (line: number) => string,
  constraints: readonly number[],
): SpanEdit[] {
  const edits = headerEdits(parsed, constraints);
  const removed = new Set(constraints);
  for (const index of constraints.toSorted((one, other) => one - other)) {
    const [startLine, startColumn, endLine, endColumn] = spanOf(parsed.formula, index);
    const isFirstOnLine = lineText(startLine).slice(0, startColumn).trim() === '';
    edits.push(insertion(startLine, startColumn, isFirstOnLine ? REMOVED : `\n${REMOVED}`));
    for (let line = startLine + 1; line <= endLine; line++) {
      if (!/^\s*(c|$)/.test(lineText(line))) edits.push(insertion(line, 0, REMOVED));
    }
    const isFollowed = /^\s*[^\sc]/.test(lineText(endLine).slice(endColumn));
    const movesDownItself =
      removed.has(index + 1) && parsed.formula.positions.startLines[index + 1] === endLine;
    if (isFollowed && !movesDownItself) edits.push(insertion(endLine, endColumn, '\n'));
  }
  return edits;
}

function insertion(line: number, column: number, text: string): SpanEdit {
  return { span: [line, column, line, column], text };
}

function headerEdits({ formula, header }: ParseResult, removed: readonly number[]): SpanEdit[] {
  if (header?.constraints === undefined) return [];
  const xorCount = formula.kinds?.filter((kind) => kind === ConstraintKind.Xor).length ?? 0;
  const countsXor = xorCount === 0 || header.constraints !== formula.constraintCount - xorCount;
  const constraints = countsXor
    ? formula.constraintCount - removed.length
    : header.constraints - countOtherThanXor(formula, removed);
  const { start, end } = header.range;
  const span: SourceSpan = [start.line, start.character, end.line, end.character];
  return [{ span, text: writeHeader({ ...header, constraints }) }];
}

function countOtherThanXor(formula: Formula, constraints: readonly number[]): number {
  return constraints.filter((index) => kindOf(formula, index) !== ConstraintKind.Xor).length;
}
