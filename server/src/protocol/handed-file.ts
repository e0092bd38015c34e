/**
 * The server reads and writes a disk by itself. Any other file, as in a virtual workspace or a browser, is in
 * reach of the editor alone, so its bytes travel in a message.
 */

/** Such a file is in memory several times over, and its message must fit into one string. */
export const MAX_HANDED_BYTES = 200_000_000;

const PIECE_BYTES = 3 * 2 ** 16;
/** A call takes only so many arguments. */
const CALL_BYTES = 2 ** 13;

export interface HandedFile {
  name: string;
  /** The bytes in Base64, piece by piece. */
  pieces: string[];
}

/** A path on the server's disk, or the file itself. */
export type FileSource = string | HandedFile;

export function* encodePieces(bytes: Uint8Array): Iterable<string> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const piece = bytes.subarray(start, start + PIECE_BYTES);
    let text = '';
    for (let at = 0; at < piece.length; at += CALL_BYTES) {
      text += Reflect.apply(String.fromCharCode, undefined, piece.subarray(at, at + CALL_BYTES));
    }
    yield btoa(text);
  }
}

export function decodePiece(piece: string): Uint8Array {
  const text = atob(piece);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  return bytes;
}
