import {
  CodeActionKind,
  Range,
  type CodeAction,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver-types';
import type { Problem } from '../../dimacs/problem';
import { EDITING_COMMAND_PREFIX, type EditingCommands } from '../../protocol/editing';
import type { Suspect } from '../../reasoning/suspects/shared-helpers';
import { marksOf, toDiagnostic } from '../diagnostics';
import type { ParsedDocument } from '../document';
import { safeFixOf } from '../fix-all';
import { compare, constraintsIn } from '../source/positions';
import { readTypedLine } from './convert-line';
import { smallerNumber } from './smaller-number';

const FIX_ALL_TITLE = 'Fix all safe problems';
const RENUMBER_TITLE = 'Renumber the variables, to close the gaps';

/** An editor asks at each move of the cursor, so an action that needs the whole file comes as a command. */
export function codeActions(
  document: ParsedDocument,
  range: Range,
  toWorkspaceEdit: (edits: TextEdit[]) => WorkspaceEdit,
): CodeAction[] {
  const { problems, refusal } = document.parsed;
  const command = (
    title: string,
    name: keyof EditingCommands,
    kind: string = CodeActionKind.QuickFix,
  ): CodeAction => ({
    title,
    kind,
    command: {
      title,
      command: EDITING_COMMAND_PREFIX + name,
      arguments: [{ uri: document.uri, line: range.start.line }],
    },
  });
  const actions: CodeAction[] = [];
  let here = [...problemsNear(problems, range), ...outgrownHeader(document, range)];
  const word = here.find(({ code }) => code === 'unexpected-word' || code === 'title');
  const typed =
    word || refusal?.cause === 'text' ? readTypedLine(document.line(range.start.line)) : undefined;
  if (typed) {
    // The other problems of such a line come from reading it as a clause.
    here = word ? [word] : [];
    const title = typed.isClause
      ? 'Replace the names with their numbers'
      : 'Turn this constraint into clauses';
    actions.push({
      ...command(title, 'convertLine'),
      isPreferred: true,
      diagnostics: here.map(toDiagnostic),
    });
  }
  actions.push(...quickFixes(document, here, toWorkspaceEdit));
  if (here.some(({ code }) => code === 'unused-variables')) actions.push(command(RENUMBER_TITLE, 'renumber'));
  const fixable = problems.filter(safeFixOf);
  if (fixable.length > 1 && here.some(safeFixOf)) actions.push(command(FIX_ALL_TITLE, 'fixAll'));
  if (fixable.length > 0)
    actions.push(command(FIX_ALL_TITLE, 'fixAll', `${CodeActionKind.SourceFixAll}.dimacs`));
  return [...actions, command(RENUMBER_TITLE, 'renumber', `${CodeActionKind.Source}.renumber.dimacs`)];
}

/** Offered anywhere in a counter whose helpers collide. */
export function suspectActions(
  document: ParsedDocument,
  range: Range,
  suspects: readonly Suspect[],
): CodeAction[] {
  const { first, end } = constraintsIn(
    document.formula,
    Range.create(range.start.line, 0, range.end.line, document.line(range.end.line).length),
  );
  const title = 'Number the helper variables apart';
  return suspects
    .filter(({ moves }) => moves.some((move) => move.start < end && first < move.end))
    .map((suspect) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: marksOf(document, suspect).filter((mark) => mark.range.start.line === range.start.line),
      command: {
        title,
        command: `${EDITING_COMMAND_PREFIX}renumberHelpers`,
        arguments: [{ uri: document.uri }],
      },
    }));
}

/** The problems on the lines of the range, with those that touch it first. */
function problemsNear(problems: Problem[], { start, end }: Range): Problem[] {
  const isAway = ({ range }: Problem): number =>
    Number(compare(range.end, start) < 0 || compare(end, range.start) < 0);
  return problems
    .filter(({ range }) => range.start.line <= end.line && start.line <= range.end.line)
    .sort((one, other) => isAway(one) - isAway(other));
}

/** Clauses are added at the end of a file, far from the header that they make wrong. */
function outgrownHeader({ formula, parsed }: ParsedDocument, { start }: Range): Problem[] {
  const isAtEnd = start.line >= (formula.positions.startLines.at(-1) ?? Infinity);
  return isAtEnd ? parsed.problems.filter(({ code }) => code === 'clause-count') : [];
}

/** Nobody could choose between fixes with one title, so only the first of them is offered. */
function quickFixes(
  document: ParsedDocument,
  problems: Problem[],
  toWorkspaceEdit: (edits: TextEdit[]) => WorkspaceEdit,
): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const problem of problems) {
    for (const { title, safe, edits } of [...problem.fixes, ...smallerNumber(document, problem)]) {
      if (actions.has(title)) continue;
      const diagnostics = [toDiagnostic(problem)];
      actions.set(title, {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: safe,
        edit: toWorkspaceEdit(edits),
      });
    }
  }
  return [...actions.values()];
}
