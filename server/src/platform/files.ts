/** Reading and writing files, on either platform. */
import { readRaw, writeAtomically } from '#platform/disk';
import { LIMITS } from '../dimacs/limits';
import { Parser, type ParseOptions, type ParseResult } from '../dimacs/parse';
import {
  decodePiece,
  encodePieces,
  joinBytes,
  MAX_HANDED_BYTES,
  type FileSource,
  type HandedFile,
} from '../protocol/handed-file';
import { nextTurn } from '../solver/task';
import { FileError } from './file-error';
import { SIGNATURE_BYTES, signatureOf, type Chunks, type ReadOptions } from './reading';

export { FileError, writeAtomically, type ReadOptions };

/** Parses a file, or standard input for `-`, as it streams in. Throws a `FileError` if it can't be read. */
export async function readFormula(
  file: FileSource,
  options: ParseOptions & ReadOptions = {},
): Promise<ParseResult> {
  const parser = new Parser({ ...options, fileName: options.fileName ?? nameOf(file) });
  for await (const chunk of readChunks(file, options)) {
    parser.write(chunk);
    if (parser.isFinished) break;
  }
  return parser.end();
}

/** The bytes of a file, or of standard input for `-`, unpacked if they are gzip, xz or bzip2. */
export async function* readChunks(file: FileSource, options: ReadOptions = {}): Chunks {
  try {
    const stored = typeof file === 'string' ? readRaw(file, options) : readHanded(file, options);
    for await (const chunk of await unpacked(stored)) {
      options.signal?.throwIfAborted();
      yield chunk;
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    throw new FileError('read', nameOf(file), error);
  }
}

/** The whole of a file, unpacked. */
export async function readBytes(
  file: FileSource,
  options: ReadOptions & { maxBytes?: number } = {},
): Promise<Uint8Array> {
  const { maxBytes = LIMITS.bytes } = options;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(file, options)) {
    size += chunk.length;
    if (size > maxBytes) throw new FileError('read', nameOf(file), pastLimit(maxBytes));
    chunks.push(chunk);
  }
  return joinBytes(chunks);
}

/** The pieces of a file that the editor is to write, since it is on no disk. */
export async function handOver(name: string, content: Iterable<string | Uint8Array>): Promise<string[]> {
  const pieces: string[] = [];
  let size = 0;
  for (const part of content) {
    const bytes = typeof part === 'string' ? new TextEncoder().encode(part) : part;
    size += bytes.length;
    if (size > MAX_HANDED_BYTES)
      throw new FileError('write', name, `${pastLimit(MAX_HANDED_BYTES)} for a file that is not on a disk`);
    pieces.push(...encodePieces(bytes));
    await nextTurn();
  }
  return pieces;
}

function nameOf(file: FileSource): string {
  return typeof file === 'string' ? file : file.name;
}

function pastLimit(bytes: number): string {
  return `it is past the limit of ${Math.round(bytes / 1e6)} MB`;
}

async function* readHanded({ pieces }: HandedFile, { onProgress }: ReadOptions): Chunks {
  const total = pieces.reduce((size, piece) => size + 0.75 * piece.length, 0);
  let bytesRead = 0;
  for (const piece of pieces) {
    const bytes = decodePiece(piece);
    onProgress?.((bytesRead += bytes.length), total);
    yield bytes;
    await nextTurn();
  }
}

/** The same bytes if they are no archive. */
async function unpacked(source: Chunks): Promise<AsyncIterable<Uint8Array>> {
  let head: Uint8Array = new Uint8Array();
  while (head.length < SIGNATURE_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = joinBytes([head, next.value]);
  }
  const packing = signatureOf(head);
  if (!packing) return rejoined(head, source);
  if (packing === 'gzip' || packing === 'xz' || packing === 'bzip2')
    return (await import('#platform/unpack')).unpack(packing, rejoined(head, source));
  await source.return(undefined);
  throw new Error(`it is a ${packing} archive, and only gzip, xz and bzip2 are read. Unpack it first`);
}

async function* rejoined(head: Uint8Array, rest: Chunks): Chunks {
  try {
    if (head.length > 0) yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}
