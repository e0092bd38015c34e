/** The features that propose changes to a document. */
import { TextDocumentSaveReason, type CodeAction, type TextEdit } from 'vscode-languageserver';
import type { ParsedDocument } from '../../language/document';
import { codeActions, suspectActions } from '../../language/edits/code-actions';
import { format } from '../../language/edits/format';
import { updateHeader } from '../../language/edits/header';
import { prepareRename, rename } from '../../language/edits/rename';
import { fixAllEdits } from '../../language/fix-all';
import { complete } from '../../language/views/completion';
import { actionsFor, completionsFor } from './capabilities';
import { afterTyping, atOnce, workspaceEdit, type Session } from './session';

export function registerEdits(session: Session): void {
  const { connection, documents } = session;
  connection.onCodeAction(
    afterTyping(session, (document, { range, context }) => {
      const actions = [
        ...suspectActions(document, range, session.readings.suspectsOf(document)),
        ...codeActions(document, range, (edits) => workspaceEdit(session, document, edits)),
      ];
      return actionsFor(session.client, document, actions.filter(isOfKind(context.only)));
    }),
  );
  connection.onCompletion(
    atOnce(session, (document, { position }) => {
      const hasSnippets = session.client.textDocument?.completion?.completionItem?.snippetSupport === true;
      return completionsFor(session.client, complete(document, position, hasSnippets));
    }),
  );
  connection.onDocumentFormatting(atOnce(session, (document) => format(document)));
  connection.onDocumentRangeFormatting(atOnce(session, (document, { range }) => format(document, range)));
  connection.onPrepareRename(atOnce(session, (document, { position }) => prepareRename(document, position)));
  connection.onRenameRequest(
    atOnce(session, (document, { position, newName }) =>
      workspaceEdit(session, document, rename(document, position, newName)),
    ),
  );
  documents.texts.onWillSaveWaitUntil(({ document: { uri }, reason }) => {
    const document = documents.get(uri);
    return document ? editsOnSave(session, document, reason) : [];
  });
}

function isOfKind(kinds: string[] | undefined): (action: CodeAction) => boolean {
  return ({ kind }) => !kinds || kinds.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
}

/** A save after a delay comes in the middle of typing, where fixes would close the clause under the cursor. */
function editsOnSave(
  { settings }: Session,
  document: ParsedDocument,
  reason: TextDocumentSaveReason,
): TextEdit[] {
  const fixes = settings.fixOnSave && reason !== TextDocumentSaveReason.AfterDelay && !document.isInDoubt;
  if (fixes) return fixAllEdits(document);
  return settings.updateHeaderOnSave ? updateHeader(document) : [];
}
