const TAB = 0x09;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;
const END_OF_FILE_MARK = 0x1a;
const SPACE = 0x20;
export const COMMA = 0x2c;
const SEMICOLON = 0x3b;

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function isLineEnd(byte: number): boolean {
  return byte === NEWLINE || byte === RETURN;
}

export function endOfLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at;
}

/** How the first line ends, if it does. A lone carriage return is nothing to follow. */
export function lineEndOf(bytes: Uint8Array): string | undefined {
  const end = endOfLine(bytes, 0);
  if (end === bytes.length) return undefined;
  return bytes[end] === RETURN && bytes[end + 1] === NEWLINE ? '\r\n' : '\n';
}

/** The bytes of a comma, a semicolon, Ctrl-Z or an unusual space at `at`, or 0 if there is none. */
export function separatorLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < 0x80)
    return byte === COMMA || byte === SEMICOLON || byte === END_OF_FILE_MARK || byte === 0x0b || byte === 0x0c
      ? 1
      : 0;
  if (byte === 0xa0) return 1;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (byte !== 0xe2 && byte !== 0xe3) return 0;
  if (bytes[at + 1] !== 0x80) return 0;
  const last = bytes[at + 2];
  return (byte === 0xe2 ? (last >= 0x80 && last <= 0x8a) || last === 0xaf : last === 0x80) ? 3 : 0;
}

/** The bytes of a byte-order mark or zero-width space. Between two digits it would be no gap to the eye. */
export function invisibleLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xef) return bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
  return bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] === 0x8b ? 3 : 0;
}

/** Skips blanks and separators, but no line end. */
export function startOfWord(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length) {
    const length = isBlank(bytes[at]) ? 1 : separatorLength(bytes, at) || invisibleLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

export function endOfWord(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && !isBlank(bytes[at]) && !isLineEnd(bytes[at]) && !separatorLength(bytes, at)) {
    // The second byte of `à` is Latin-1's no-break space, so a character is stepped over whole.
    if (bytes[at++] >= 0xc0) while ((bytes[at] & 0xc0) === 0x80) at++;
  }
  return at;
}
