import type { TextEdit } from 'vscode-languageserver';
import { Declined, requireOneMeaning, type ParsedDocument } from '../../language/document';
import { convertLine } from '../../language/edits/convert-line';
import { insertConstraint, previewConstraint } from '../../language/edits/insert-constraint';
import { exportPlainCnf } from '../../language/edits/plain-cnf';
import { renumber } from '../../language/edits/renumber';
import { renumberHelpers } from '../../language/edits/renumber-helpers';
import { fixAllEdits } from '../../language/fix-all';
import { findClause } from '../../language/views/find-clause';
import { EDITING_COMMAND_PREFIX, type EditingCommands } from '../../protocol/editing';
import type { ParamsOf, ResultOf } from '../../protocol/requests';
import { runTask } from '../../solver/task';
import { findCollisions } from '../../structure/collisions';
import { passingOnCause, workspaceEdit, type Session } from './session';

/** The edits are applied as one undo step, and then the result is returned. */
type Command<Params, Result> = (
  document: ParsedDocument,
  params: Params,
) => { result: Result; edits?: TextEdit[] };

const COMMANDS: {
  [Name in keyof EditingCommands]: Command<ParamsOf<EditingCommands[Name]>, ResultOf<EditingCommands[Name]>>;
} = {
  previewConstraint: (document, { text }) => ({ result: previewConstraint(document, String(text ?? '')) }),
  insertConstraint(document, { text, line }) {
    const { edits, lineAfter } = insertConstraint(document, String(text ?? ''), line);
    return { edits, result: lineAfter };
  },
  convertLine: (document, { line }) => ({ edits: convertLine(document, line), result: null }),
  renumber(document) {
    const { edits, summary } = renumber(document);
    return { edits, result: summary };
  },
  renumberHelpers(document) {
    requireOneMeaning(document);
    const collisions = runTask(findCollisions(document.formula));
    if (!collisions) throw new Declined('No helper variables collide in this file.');
    return { edits: renumberHelpers(document, collisions.moves), result: null };
  },
  fixAll(document) {
    const edits = fixAllEdits(document);
    return { edits, result: edits.length > 0 };
  },
  applyFix(document, { version, edits }) {
    if (version !== document.version) throw new Declined('The file has changed since this fix was offered.');
    return { edits, result: null };
  },
  plainCnf: (document) => ({ result: exportPlainCnf(document) }),
  findClause(document, { number }) {
    const { start, end } = findClause(document, number);
    return { result: [start.line, start.character, end.line, end.character] };
  },
};

const BY_ID = new Map(Object.entries(COMMANDS).map(([name, run]) => [EDITING_COMMAND_PREFIX + name, run]));

export const COMMAND_IDS = [...BY_ID.keys()];

export function registerCommands(session: Session): void {
  session.connection.onExecuteCommand(({ command, arguments: [params] = [] }) =>
    passingOnCause(async () => {
      const run = BY_ID.get(command);
      const document = session.documents.get(params?.uri);
      if (!run) throw new Declined(`There is no command ${command}. There are ${COMMAND_IDS.join(', ')}.`);
      if (!document) throw new Declined(`${command} takes one object, with the uri of an open document.`);
      const { result, edits = [] } = run(document, params);
      if (edits.length > 0) await apply(session, document, edits);
      return result;
    }),
  );
}

async function apply(session: Session, document: ParsedDocument, edits: TextEdit[]): Promise<void> {
  if (!session.client.workspace?.applyEdit)
    throw new Declined('This editor does not take edits from a language server (workspace/applyEdit).');
  const { applied } = await session.connection.workspace.applyEdit(workspaceEdit(session, document, edits));
  if (!applied)
    throw new Declined('The editor did not accept the edit. The file may have changed, or be read-only.');
}
