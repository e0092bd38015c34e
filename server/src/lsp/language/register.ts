import {
  CodeActionKind,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { diagnose } from '../../language/diagnostics';
import { prepareHover } from '../../language/views/hover';
import { COMMAND_IDS, registerCommands } from './commands';
import type { Documents } from './documents';
import { registerEdits } from './edits';
import type { Session } from './session';
import { registerViews } from './views';

export const LANGUAGE_CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, willSaveWaitUntil: true },
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll, CodeActionKind.Source],
  },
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
  renameProvider: { prepareProvider: true },
};

/** A connection has one handler for each of these two messages, so its owner passes them on. */
export interface LanguageFeatures {
  initialize(params: InitializeParams): void;
  /** Takes the `dimacs` section of the settings. */
  configure(settings: unknown): void;
}

export function register(connection: Connection, documents: Documents): LanguageFeatures {
  const session: Session = { connection, documents, client: {}, settings: {} };
  documents.onParsed(async (document) => {
    const { uri, version } = document;
    await connection.sendDiagnostics({ uri, version, diagnostics: diagnose(document) });
    if (documents.get(uri) === document) prepareHover(document);
  });
  documents.onClosed((uri) => void connection.sendDiagnostics({ uri, diagnostics: [] }));
  registerViews(session);
  registerEdits(session);
  registerCommands(session);
  documents.listen(connection);
  return {
    initialize: ({ capabilities }) => void (session.client = capabilities),
    configure: (settings) => void (session.settings = settings ?? {}),
  };
}
