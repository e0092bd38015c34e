import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { LIMITS } from '../../../dimacs/limits';
import { FileError } from './file-error';
import type { Packing } from './unpack';

export interface ReadOptions {
  /** Reading then throws the signal's reason. */
  signal?: AbortSignal;
  /** Bytes as they are on disk. A pipe has no total. */
  onProgress?: (bytesRead: number, totalBytes?: number) => void;
}

const CHUNK_BYTES = 1 << 18;
const SIGNATURE_BYTES = 10;
const SIGNATURES: [Packing | 'zip' | 'Zstandard' | '7-Zip' | 'LZMA', string[]][] = [
  ['gzip', ['1f8b08']],
  ['xz', ['fd377a585a00']],
  [
    'bzip2',
    [...'123456789'].flatMap((level) => [`425a683${level}314159265359`, `425a683${level}177245385090`]),
  ],
  ['zip', ['504b0304']],
  ['Zstandard', ['28b52ffd']],
  ['7-Zip', ['377abcaf271c']],
  ['LZMA', ['5d0000']],
];

/** The bytes of a file, or of standard input for `-`, unpacked if they are gzip, xz or bzip2 by their content. */
export async function* readChunks(path: string, options: ReadOptions = {}): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of await unpacked(readRaw(path, options))) {
      options.signal?.throwIfAborted();
      yield chunk;
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    throw new FileError('read', path, error);
  }
}

/** All of `readChunks` at once. */
export async function readBytes(
  path: string,
  options: ReadOptions & { maxBytes?: number } = {},
): Promise<Uint8Array> {
  const { maxBytes = LIMITS.bytes } = options;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(path, options)) {
    size += chunk.length;
    if (size > maxBytes)
      throw new FileError('read', path, `it is past the limit of ${Math.round(maxBytes / 1e6)} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** How a file on disk is packed, if at all. */
export function packingOf(path: string): string | undefined {
  const head = Buffer.alloc(SIGNATURE_BYTES);
  const file = openSync(path, 'r');
  try {
    return signatureOf(head.subarray(0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

function signatureOf(head: Buffer): (typeof SIGNATURES)[number][0] | undefined {
  const hex = head.toString('hex', 0, SIGNATURE_BYTES);
  return SIGNATURES.find(([, starts]) => starts.some((start) => hex.startsWith(start)))?.[0];
}

async function* readRaw(path: string, { signal, onProgress }: ReadOptions): AsyncGenerator<Uint8Array> {
  const status = path === '-' ? undefined : statSync(path);
  const total = status?.isFile() ? status.size : undefined;
  const source = total === undefined ? await openStream(path, signal) : readFile(path, total);
  let bytesRead = 0;
  for await (const chunk of source) {
    onProgress?.((bytesRead += chunk.length), total);
    yield chunk;
  }
}

async function openStream(path: string, signal?: AbortSignal): Promise<AsyncIterable<Uint8Array>> {
  const { addAbortSignal } = await import('node:stream');
  const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return signal ? addAbortSignal(signal, stream) : stream;
}

/** Without streams, whose loading would take longer than a small formula's whole solve. */
async function* readFile(path: string, size: number): AsyncGenerator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, size + 4096));
      const length = readSync(file, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
      if (length === CHUNK_BYTES) await new Promise(setImmediate);
    }
  } finally {
    closeSync(file);
  }
}

async function unpacked(source: AsyncGenerator<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  let head = Buffer.alloc(0);
  while (head.length < SIGNATURE_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const packing = signatureOf(head);
  if (!packing) return rejoined(head, source);
  if (packing === 'gzip' || packing === 'xz' || packing === 'bzip2')
    return (await import('./unpack')).unpack(packing, rejoined(head, source));
  await source.return(undefined);
  throw new Error(`it is a ${packing} archive, and only gzip, xz and bzip2 are read. Unpack it first`);
}

async function* rejoined(head: Uint8Array, rest: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    if (head.length > 0) yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}
