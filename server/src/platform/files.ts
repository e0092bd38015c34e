/** Reading and writing files, on either platform. */
import { readChunks, writeAtomically } from '#platform/disk';
import { LIMITS } from '../dimacs/limits';
import { Parser, type ParseOptions, type ParseResult } from '../dimacs/parse';
import {
  decodePiece,
  encodePieces,
  joinBytes,
  MAX_HANDED_BYTES,
  type FileSource,
} from '../protocol/handed-file';
import { nextTurn } from '../solver/task';
import { FileError } from './node/files/file-error';
import type { ReadOptions } from './node/files/read-chunks';

export { FileError, writeAtomically };

/** Parses a file, or standard input for `-`, as it streams in. Throws a `FileError` if it can't be read. */
export async function readFormula(
  file: FileSource,
  options: ParseOptions & ReadOptions = {},
): Promise<ParseResult> {
  const parser = new Parser({ ...options, fileName: options.fileName ?? nameOf(file) });
  for await (const chunk of chunksOf(file, options)) {
    parser.write(chunk);
    if (parser.isFinished) break;
  }
  return parser.end();
}

/** The whole of a file, unpacked. */
export async function readBytes(
  file: FileSource,
  options: ReadOptions & { maxBytes?: number } = {},
): Promise<Uint8Array> {
  const { maxBytes = LIMITS.bytes } = options;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(file, options)) {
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

async function* chunksOf(file: FileSource, options: ReadOptions): AsyncGenerator<Uint8Array> {
  if (typeof file === 'string') return yield* readChunks(file, options);
  for (const piece of file.pieces) yield decodePiece(piece);
}
