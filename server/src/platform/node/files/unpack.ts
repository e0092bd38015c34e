/** Each decoder works only as far as it is read, so an archive that never ends can be refused part way. */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import bitIterator from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { XzReadableStream } from 'xz-decompress';
import type { Packing } from '../../reading';

type Source = AsyncGenerator<Uint8Array>;

const DECODERS = { gzip: gunzip, xz: unxz, bzip2: bunzip };
const XZ_SIGNATURE = Buffer.from('fd377a585a00', 'hex');
const BZIP2_BLOCK_UNIT = 100_000;
/** No packed block is longer. */
const BZIP2_LOOKAHEAD = 2_500_000;
const SLICE_MILLISECONDS = 20;

export async function* unpack(packing: Packing, source: Source): Source {
  let sliceEnd = 0;
  try {
    for await (const chunk of DECODERS[packing](source)) {
      if (chunk.length > 0) yield chunk;
      if (performance.now() < sliceEnd) continue;
      // Promises alone would never let a signal or a message through.
      await new Promise(setImmediate);
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  } catch (cause) {
    if (cause instanceof Error && 'syscall' in cause) throw cause;
    throw new Error(`its ${packing} data is damaged or cut off`, { cause });
  } finally {
    await source.return(undefined);
  }
}

function gunzip(source: Source): AsyncIterable<Uint8Array> {
  // Errors reach the reader through the stream itself.
  return pipeline(
    Readable.from(source, { highWaterMark: 1 }),
    createGunzip({ chunkSize: 1 << 18 }),
    () => undefined,
  );
}

/** The decoder stops silently after one stream, so archives that were joined are handed to it one by one. */
async function* unxz(source: Source): Source {
  const pieces = cutBefore(XZ_SIGNATURE, source);
  let next = await pieces.next();
  const isStart = (piece: Buffer): boolean => piece.subarray(0, XZ_SIGNATURE.length).equals(XZ_SIGNATURE);
  while (!next.done) {
    if (!isStart(next.value) && next.value.some((byte) => byte !== 0)) throw new Error('Not padding.');
    let isFirst = true;
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      if (next.done || (isStart(next.value) && !isFirst)) return controller.close();
      isFirst = false;
      const piece = next.value;
      next = await pieces.next();
      controller.enqueue(piece);
    };
    if (!isStart(next.value)) next = await pieces.next();
    else yield* new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 })) as unknown as Source;
  }
}

/** The same bytes, in pieces that hold the signature only at their start, and then whole. */
async function* cutBefore(signature: Buffer, source: Source): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  for await (const chunk of source) {
    rest = Buffer.concat([rest, chunk]);
    for (let at = rest.indexOf(signature, 1); at > 0; at = rest.indexOf(signature, 1)) {
      yield rest.subarray(0, at);
      rest = rest.subarray(at);
    }
    if (rest.length < 2 * signature.length) continue;
    yield rest.subarray(0, -signature.length);
    rest = rest.subarray(-signature.length);
  }
  if (rest.length > 0) yield rest;
}

/** The package's own stream unpacks all that it holds at once, so its block decoder is driven from here. */
async function* bunzip(source: Source): Source {
  const queue: Uint8Array[] = [];
  let received = 0;
  const fill = async (wanted: number): Promise<void> => {
    while (received < wanted) {
      const next = await source.next();
      if (next.done) return;
      queue.push(next.value);
      received += next.value.length;
    }
  };
  await fill(BZIP2_LOOKAHEAD);
  const bits = bitIterator(() => queue.shift());
  while (bits.bytesRead < received) {
    const workspace = new Int32Array(BZIP2_BLOCK_UNIT * bzip2.header(bits));
    for (let checksum: number | null = 0; checksum !== null;) {
      const output = new GrowingBytes(workspace.length);
      checksum = bzip2.decompress(bits, (byte) => output.push(byte), workspace, workspace.length, checksum);
      yield output.bytes.subarray(0, output.size);
      await fill(bits.bytesRead + BZIP2_LOOKAHEAD);
    }
  }
}

class GrowingBytes {
  bytes: Uint8Array;
  size = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  push(byte: number): void {
    if (this.size === this.bytes.length) {
      const larger = new Uint8Array(2 * this.size);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.size++] = byte;
  }
}
