import {
  CodeActionKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { diagnose } from '../../language/diagnostics';
import { prepareHover } from '../../language/views/hover';
import { nextTurn } from '../../solver/task';
import { diagnosticsFor } from './capabilities';
import { COMMAND_IDS, registerCommands } from './commands';
import type { Documents, ParsedDocument } from './documents';
import { registerEdits } from './edits';
import { Readings } from './readings';
import type { Session } from './session';
import { registerViews } from './views';

/** LSP allows the longer form of two of these only towards a client that has asked for it. */
function serverCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll, CodeActionKind.Source];
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSaveWaitUntil: true },
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport ? { codeActionKinds } : true,
    codeLensProvider: {},
    completionProvider: {},
    definitionProvider: true,
    documentFormattingProvider: true,
    documentHighlightProvider: true,
    documentRangeFormattingProvider: true,
    documentSymbolProvider: true,
    executeCommandProvider: { commands: COMMAND_IDS },
    foldingRangeProvider: true,
    hoverProvider: true,
    inlayHintProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

/** A connection has one handler for each of these two messages, so its owner passes them on. */
export interface LanguageFeatures {
  initialize(client: ClientCapabilities): ServerCapabilities;
  /** Takes the `dimacs` section of the settings. */
  configure(settings: unknown): void;
}

export function register(connection: Connection, documents: Documents): LanguageFeatures {
  const readings = new Readings(documents);
  const session: Session = { connection, documents, readings, client: {}, settings: {} };
  const publish = (document: ParsedDocument): Promise<void> => {
    const diagnostics = diagnosticsFor(session.client, diagnose(document, readings.suspectsOf(document)));
    return connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  };
  documents.onParsed(async (document) => {
    await publish(document);
    // The worker that reads the outline gets the formula first.
    await nextTurn();
    if (documents.get(document.uri) === document) prepareHover(document);
  });
  readings.onSuspects((document) => void publish(document));
  documents.onClosed((uri) => void connection.sendDiagnostics({ uri, diagnostics: [] }));
  registerViews(session);
  registerEdits(session);
  registerCommands(session);
  documents.listen(connection);
  return {
    initialize: (client) => serverCapabilities((session.client = client)),
    configure: (settings) => void (session.settings = settings ?? {}),
  };
}
