import { Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SpanEdit } from '../../../server/src/protocol/solving';

export function applied(text: string, edits: SpanEdit[]): string {
  const textEdits = edits.map(({ span, text: newText }) => ({ range: Range.create(...span), newText }));
  return TextDocument.applyEdits(TextDocument.create('', '', 1, text), textEdits);
}
