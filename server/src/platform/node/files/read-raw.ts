import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { SIGNATURE_BYTES, signatureOf, type ReadOptions } from '../../reading';

const CHUNK_BYTES = 1 << 18;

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

/** The bytes of a file as they are stored, or of standard input for `-`. */
export async function* readRaw(
  path: string,
  { signal, onProgress }: ReadOptions,
): AsyncGenerator<Uint8Array> {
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
