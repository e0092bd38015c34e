/** Puts each result into a form that the client has said it understands. */
import {
  MarkupKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionList,
  type Diagnostic,
  type DocumentSymbol,
  type Hover,
  type MarkupContent,
  type SymbolInformation,
  type TextDocumentEdit,
} from 'vscode-languageserver';
import type { ParsedDocument } from '../../language/document';
import { EDITING_COMMAND_PREFIX } from '../../protocol/editing';

/** All the Markdown that a hover uses: a code span, whose third group is its text, and bold type. */
const MARKDOWN = /(`+)( ?)(.*?)\2\1|\*\*/g;

export function hoverFor(client: ClientCapabilities, hover: Hover | null): Hover | null {
  if (!hover || client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)) return hover;
  const value = (hover.contents as MarkupContent).value.replace(MARKDOWN, '$3');
  return { ...hover, contents: { kind: MarkupKind.PlainText, value } };
}

export function diagnosticsFor(client: ClientCapabilities, diagnostics: Diagnostic[]): Diagnostic[] {
  const known = client.textDocument?.publishDiagnostics?.tagSupport?.valueSet ?? [];
  return diagnostics.map((diagnostic) =>
    diagnostic.tags?.some((tag) => !known.includes(tag)) ? { ...diagnostic, tags: undefined } : diagnostic,
  );
}

export function completionsFor(client: ClientCapabilities, list: CompletionList): CompletionList {
  if (client.textDocument?.completion?.completionItem?.labelDetailsSupport) return list;
  return { ...list, items: list.items.map((item) => ({ ...item, labelDetails: undefined })) };
}

export function symbolsFor(
  client: ClientCapabilities,
  uri: string,
  symbols: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols
    .flatMap((symbol) => [symbol, ...(symbol.children ?? [])])
    .map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
}

export function actionsFor(
  client: ClientCapabilities,
  document: ParsedDocument,
  actions: CodeAction[],
): (CodeAction | Command)[] {
  const { codeActionLiteralSupport, isPreferredSupport } = client.textDocument?.codeAction ?? {};
  // A command does its work by asking the client to apply an edit.
  const canRunCommands = client.workspace?.applyEdit === true;
  if (!codeActionLiteralSupport)
    return canRunCommands ? actions.map((each) => asCommand(document, each)) : [];
  return actions
    .filter(({ command }) => canRunCommands || !command)
    .map((action) => (isPreferredSupport ? action : { ...action, isPreferred: undefined }));
}

function asCommand({ uri, version }: ParsedDocument, { title, command, edit }: CodeAction): Command {
  if (command) return command;
  const edits = edit?.changes?.[uri] ?? (edit?.documentChanges?.[0] as TextDocumentEdit).edits;
  return { title, command: `${EDITING_COMMAND_PREFIX}applyFix`, arguments: [{ uri, version, edits }] };
}
