const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const lenientUtf8 = new TextDecoder('utf-8', { ignoreBOM: true });

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Needs the first four bytes. UTF-16 without a mark shows in the zero half of each ASCII character. */
export function detectEncoding(bytes: Uint8Array): { encoding: Encoding; markLength: number } {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'utf-8', markLength: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', markLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', markLength: 2 };
  if (first && third && second === 0 && fourth === 0) return { encoding: 'utf-16le', markLength: 0 };
  if (second && fourth && first === 0 && third === 0) return { encoding: 'utf-16be', markLength: 0 };
  return { encoding: 'utf-8', markLength: 0 };
}

/** UTF-8 where the bytes are valid as such, and Latin-1 otherwise. */
export function decodePiece(bytes: Uint8Array): string {
  const text = lenientUtf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  return decodeStrictly(bytes) ?? new TextDecoder('latin1').decode(bytes);
}

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A whole file as the parser reads it, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const { encoding, markLength } = detectEncoding(bytes);
  const body = bytes.subarray(markLength);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(body);
  return decodeStrictly(body) ?? decodeByLine(body);
}

/** One Latin-1 comment must not garble the UTF-8 names on other lines. */
function decodeByLine(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    lines.push(decodePiece(bytes.subarray(start, end)));
    start = end;
  }
  return lines.join('');
}

const UNPRINTABLE = /[\p{Cc}\u200b\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;

/** Escapes what could move a terminal's cursor, reorder its text or hide in it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === '\t' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const QUOTED_LENGTH = 40;

/** A piece of the user's text, fit for a message. */
export function quoted(text: string): string {
  return `"${printable(text.slice(0, QUOTED_LENGTH))}${text.length > QUOTED_LENGTH ? '…' : ''}"`;
}

/** `toLocaleString` would load the locale data, which costs a command its quick start. */
export function withCommas(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 clause`, `1,200 clauses`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

/** `1, 2 and 3`, or `1, 2 and 5 more` when the items are the first of a larger `total`. */
export function listed(items: (string | number)[], total = items.length): string {
  const all = total > items.length ? [...items, `${withCommas(total - items.length)} more`] : items;
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
}

/** Whether the words are the same but for one letter that is wrong, missing or extra, or two that are swapped. */
export function isTypoOf(typed: string, word: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === word[at]) at++;
  const [rest, wanted] = [typed.slice(at), word.slice(at)];
  if (rest.slice(1) === wanted.slice(1) || rest.slice(1) === wanted || rest === wanted.slice(1)) return true;
  return rest[1] + rest[0] + rest.slice(2) === wanted;
}
