import { parseExpression } from './parse';
import { tokenize } from './tokens';
import { referencesOf } from './tree';

/** The constraint with one name changed. Undefined if the text is prose, or does not use that name. */
export function respell(
  text: string,
  oldName: string,
  newName: string,
  isName: (word: string) => boolean,
): string | undefined {
  const names = namesIn(text);
  if (!names.includes(oldName) || !names.every(isName)) return undefined;
  const spelling = namesIn(newName)[0] === newName ? newName : `"${newName.replace(/["\\]/g, '\\$&')}"`;
  const pieces = tokenize(text).map(({ kind, text: own, offset }, index, tokens) => {
    const piece = text.slice(offset, tokens[index + 1]?.offset);
    const isOld = (kind === 'word' || kind === 'quoted') && own === oldName;
    return isOld ? spelling + piece.slice(piece.trimEnd().length) : piece;
  });
  const result = pieces.join('');
  // The old name may also be a word of the grammar, such as "of".
  return namesIn(result).includes(newName) ? result : undefined;
}

function namesIn(text: string): string[] {
  const parsed = parseExpression(text);
  const references = 'error' in parsed ? [] : [...referencesOf(parsed.expression)];
  return references.filter((reference) => typeof reference === 'string');
}
