import {
  CompletionItemKind,
  InsertTextFormat,
  Range,
  type CompletionItem,
  type CompletionList,
  type Position,
} from 'vscode-languageserver-types';
import HEADERS from '../../../../snippets/dimacs.json';
import { printable } from '../../dimacs/text';
import type { ParsedDocument } from '../document';
import { codeOf } from '../source/tokens';

const MAX_ITEMS = 200;

/** The list is always marked incomplete, so that the editor asks again as the word grows. */
export function complete(document: ParsedDocument, position: Position, hasSnippets: boolean): CompletionList {
  const before = document.line(position.line).slice(0, position.character).slice(-2000);
  const startsHeader =
    !document.parsed.header || before === document.line(document.parsed.header.range.start.line);
  const headers = startsHeader && /^(p ?[a-z]*)?$/.test(before) ? headerItems(position, hasSnippets) : [];
  return { isIncomplete: true, items: [...headers, ...nameItems(document, position, before)] };
}

function headerItems({ line, character }: Position, hasSnippets: boolean): CompletionItem[] {
  return Object.entries(HEADERS).map(([label, { description, body }], index) => {
    const snippet = body.join('\n');
    const newText = hasSnippets ? snippet : snippet.replace(/\$\{\d:(\w*)\}|\$0/g, '$1');
    return {
      label,
      detail: description,
      kind: CompletionItemKind.Snippet,
      sortText: ` ${index}`,
      insertTextFormat: hasSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range: Range.create(line, 0, line, character), newText },
    };
  });
}

function nameItems(
  document: ParsedDocument,
  { line, character }: Position,
  before: string,
): CompletionItem[] {
  const word = before.slice(before.search(/\S*$/)).replace(/^[-−]/, '');
  const rest = before.slice(0, before.length - word.length);
  // Enter takes the first item, so a number or the c of a comment must bring up no list.
  if (/^(\d+|c)$/.test(word) || codeOf(rest) !== rest || /^\s*p\s/i.test(rest)) return [];
  const range = Range.create(line, character - word.length, line, character);
  return bestMatches(document.formula.names.byVariable, word).map(([variable, name], rank) => ({
    label: printable(name),
    filterText: name,
    labelDetails: { description: String(variable) },
    detail: `Variable ${variable}`,
    kind: CompletionItemKind.Variable,
    sortText: String(rank).padStart(3, '0'),
    textEdit: { range, newText: String(variable) },
  }));
}

/** The name itself, then names that start with the word, hold it, or hold its letters in order. */
function bestMatches(names: Map<number, string>, word: string): [number, string][] {
  const wanted = word.toLowerCase();
  const tiers: [number, string][][] = [[], [], [], []];
  for (const entry of names) {
    const tier: [number, string][] | undefined = tiers[tierOf(entry[1].toLowerCase(), wanted)];
    if (tier && tier.length < MAX_ITEMS) tier.push(entry);
  }
  return tiers.flat().slice(0, MAX_ITEMS);
}

function tierOf(name: string, wanted: string): number {
  const at = name.indexOf(wanted);
  if (at >= 0) return at > 0 ? 2 : name.length > wanted.length ? 1 : 0;
  let from = 0;
  for (const letter of wanted) if (!(from = name.indexOf(letter, from) + 1)) return -1;
  return 3;
}
