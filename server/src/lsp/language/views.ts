/** The features that only read a document. */
import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { ParsedDocument } from '../../language/document';
import type { Reading } from '../../language/reading';
import { codeLenses } from '../../language/views/code-lens';
import { hover } from '../../language/views/hover';
import { inlayHints } from '../../language/views/inlay-hints';
import { foldingRanges, outline } from '../../language/views/outline';
import { definition, highlights, references } from '../../language/views/references';
import { LENS_COMMANDS_CAPABILITY } from '../../protocol/editing';
import { hoverFor, symbolsFor } from './capabilities';
import { afterTyping, atOnce, textChanged, type Session } from './session';

export function registerViews(session: Session): void {
  const { connection, documents, readings } = session;
  const readingOf = async (document: ParsedDocument): Promise<Reading | undefined> => {
    const reading = await readings.of(document);
    if (documents.get(document.uri) !== document) throw textChanged();
    return reading;
  };
  connection.onHover(
    atOnce(session, async (document, { position }) => {
      const reading = await readings.ifQuick(document);
      if (documents.get(document.uri) !== document) throw textChanged();
      return hoverFor(session.client, await hover(document, position, documents.modelOf(document), reading));
    }),
  );
  connection.onDefinition(atOnce(session, (document, { position }) => definition(document, position)));
  connection.onReferences(
    atOnce(session, (document, { position, context }) =>
      references(document, position, context.includeDeclaration),
    ),
  );
  connection.onDocumentHighlight(
    afterTyping(session, (document, { position }) => highlights(document, position)),
  );
  connection.languages.inlayHint.on(
    afterTyping(session, (document, { range }) => inlayHints(document, range)),
  );
  connection.onDocumentSymbol(
    afterTyping(session, async (document) =>
      symbolsFor(session.client, document.uri, outline(document, await readingOf(document))),
    ),
  );
  connection.onFoldingRanges(
    afterTyping(session, async (document) =>
      foldingRanges(document, await readingOf(document)).slice(
        0,
        session.client.textDocument?.foldingRange?.rangeLimit,
      ),
    ),
  );
  registerLenses(session);
}

function registerLenses(session: Session): void {
  const { connection, documents } = session;
  connection.onCodeLens(
    afterTyping(session, ({ uri }) => {
      const hasCommands = session.client.experimental?.[LENS_COMMANDS_CAPABILITY] === true;
      return codeLenses(uri, documents.verdictOf(uri), hasCommands);
    }),
  );
  documents.onVerdict(() => {
    if (!session.client.workspace?.codeLens?.refreshSupport) return;
    // It fails only when the editor is going away.
    connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
  });
}
