import { ConstraintKind, kindOf, type Formula } from '../../dimacs/formula';
import type { ParseResult } from '../../dimacs/parse-result';
import { writeConstraint, writeHeader } from '../../dimacs/write';
import { edited } from '../../reasoning/repairs/edit';
import { spanOf } from '../../runs/results/rows';
import type { SourceSpan } from '../../protocol/pages';
import type { Edit } from '../../protocol/repairs';
import type { SpanEdit } from '../../protocol/solving';

/** A bare `c 1 -2 0` could be read as a name. */
const REMOVED = 'c removed: ';

/**
 * Comments the removed constraints out, writes the added ones below them, and corrects the header. A constraint
 * that shares a line with others moves to a line of its own. `lineText` gives a line without its end.
 */
export function repairEdits(parsed: ParseResult, lineText: (line: number) => string, edit: Edit): SpanEdit[] {
  const { removed: constraints, added, rebound } = edit;
  if (rebound) {
    const text = writeConstraint(edited(parsed.formula, edit), rebound.row);
    return [{ span: spanOf(parsed.formula, rebound.row), text }];
  }
  const edits = headerEdits(parsed, edit);
  const removed = new Set(constraints);
  for (const index of constraints) {
    const [startLine, startColumn, endLine, endColumn] = spanOf(parsed.formula, index);
    const isFirstOnLine = lineText(startLine).slice(0, startColumn).trim() === '';
    edits.push(insertion(startLine, startColumn, isFirstOnLine ? REMOVED : `\n${REMOVED}`));
    for (let line = startLine + 1; line <= endLine; line++) {
      if (!/^\s*(c|$)/.test(lineText(line))) edits.push(insertion(line, 0, REMOVED));
    }
    const isFollowed = /^\s*[^\sc]/.test(lineText(endLine).slice(endColumn));
    const movesDownItself =
      removed.has(index + 1) && parsed.formula.positions.startLines[index + 1] === endLine;
    const group = parsed.formula.groups ? `{${parsed.formula.groups[index]}} ` : '';
    const below =
      index === constraints.at(-1)
        ? added.map((clause) => `\n${group}${[...clause, 0].join(' ')}`).join('')
        : '';
    if (isFollowed && !movesDownItself) edits.push(insertion(endLine, endColumn, `${below}\n`));
    else if (below) edits.push(insertion(endLine, lineText(endLine).length, below));
  }
  return edits;
}

function insertion(line: number, column: number, text: string): SpanEdit {
  return { span: [line, column, line, column], text };
}

function headerEdits({ formula, header }: ParseResult, { removed, added, variableCount }: Edit): SpanEdit[] {
  if (header?.constraints === undefined) return [];
  const xorCount = formula.kinds?.filter((kind) => kind === ConstraintKind.Xor).length ?? 0;
  const countsXor = xorCount === 0 || header.constraints !== formula.constraintCount - xorCount;
  const kept = countsXor
    ? formula.constraintCount - removed.length
    : header.constraints - countOtherThanXor(formula, removed);
  const variables = added.length > 0 ? variableCount : header.variables;
  const { start, end } = header.range;
  const span: SourceSpan = [start.line, start.character, end.line, end.character];
  return [{ span, text: writeHeader({ ...header, variables, constraints: kept + added.length }) }];
}

function countOtherThanXor(formula: Formula, constraints: readonly number[]): number {
  return constraints.filter((index) => kindOf(formula, index) !== ConstraintKind.Xor).length;
}
