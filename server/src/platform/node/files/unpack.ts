/** Each decoder works only as far as it is read, so an archive that never ends can be refused part way. */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Chunks, Packing } from '../../reading';
import { bunzip } from './bzip2';
import { UnsupportedArchive, unxz } from './xz';

const DECODERS = { gzip: gunzip, xz: unxz, bzip2: bunzip };
const SLICE_MILLISECONDS = 20;

export async function* unpack(packing: Packing, source: Chunks): Chunks {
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
    if (cause instanceof UnsupportedArchive || (cause instanceof Error && 'syscall' in cause)) throw cause;
    throw new Error(`its ${packing} data is damaged or cut off`, { cause });
  } finally {
    await source.return(undefined);
  }
}

function gunzip(source: Chunks): AsyncIterable<Uint8Array> {
  // Errors reach the reader through the stream itself.
  return pipeline(
    Readable.from(source, { highWaterMark: 1 }),
    createGunzip({ chunkSize: 1 << 18 }),
    () => undefined,
  );
}
