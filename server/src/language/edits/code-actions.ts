import {
  CodeActionKind,
  type CodeAction,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver-types';
import type { Problem } from '../../dimacs/problem';
import { EDITING_COMMAND_PREFIX, type EditingCommands } from '../../protocol/editing';
import { toDiagnostic } from '../diagnostics';
import type { ParsedDocument } from '../document';
import { safeFixOf } from '../fix-all';

import { readTypedLine } from './convert-line';

const RENUMBER_TITLE = 'Renumber the variables, to close the gaps';
const FIX_ALL_TITLE = 'Fix all safe problems';

/** An editor asks at each move of the cursor, so an action that needs the whole file comes as a command. */
export function codeActions(
  document: ParsedDocument,
  range: Range,
  toWorkspaceEdit: (edits: TextEdit[]) => WorkspaceEdit,
): CodeAction[] {
  const { problems, refusal } = document.parsed;
  const here = problems.filter(
    (one) => one.range.start.line <= range.end.line && range.start.line <= one.range.end.line,
  );
  const fixes = here.flatMap((problem) =>
    problem.fixes.map((fix) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(problem)],
      isPreferred: fix.safe,
      edit: toWorkspaceEdit(fix.edits),
    })),
  );
  const command = (title: string, kind: string, name: keyof EditingCommands): CodeAction => ({
    title,
    kind,
    command: {
      title,
      command: EDITING_COMMAND_PREFIX + name,
      arguments: [{ uri: document.uri, line: range.start.line }],
    },
  });
  const hasWords = refusal?.cause === 'text' || here.some(isAboutWords);
  const typed = hasWords ? readTypedLine(document.line(range.start.line)) : undefined;
  const conversion = typed?.isClause
    ? 'Replace the names with their numbers'
    : 'Turn this constraint into clauses';
  const hasGaps = here.some(({ code }) => code === 'unused-variables');
  const fixable = problems.filter(safeFixOf);
  const hasMore = fixable.length > 1 && here.some(safeFixOf);
  return [
    ...(typed ? [{ ...command(conversion, CodeActionKind.QuickFix, 'convertLine'), isPreferred: true }] : []),
    ...fixes,
    ...(hasGaps ? [command(RENUMBER_TITLE, CodeActionKind.QuickFix, 'renumber')] : []),
    ...(hasMore ? [command(FIX_ALL_TITLE, CodeActionKind.QuickFix, 'fixAll')] : []),
    ...(fixable.length > 0
      ? [command(FIX_ALL_TITLE, `${CodeActionKind.SourceFixAll}.dimacs`, 'fixAll')]
      : []),
    command(RENUMBER_TITLE, `${CodeActionKind.Source}.renumber.dimacs`, 'renumber'),
  ];
}

function isAboutWords({ code }: Problem): boolean {
  return code === 'unexpected-word' || code === 'title';
}
