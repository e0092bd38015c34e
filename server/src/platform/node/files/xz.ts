/**
 * xz goes through the system's program where there is one, which is faster and reads every variant. The bundled
 * decoder reads what xz writes by default.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { XzReadableStream } from 'xz-decompress';
import type { Chunks } from '../../reading';
import { findProgram } from '../programs';

const XZ_SIGNATURE = Buffer.from('fd377a585a00', 'hex');
/** The codes of XZ Embedded for a check, a dictionary size or a filter that it lacks. */
const UNSUPPORTED = /error code [2346]$/;

/** The archive may well be sound. The message is for users. */
export class UnsupportedArchive extends Error {}

export async function* unxz(source: Chunks): Chunks {
  const program = findProgram('xz');
  if (program) return yield* withProgram(program, source);
  try {
    yield* withLibrary(source);
  } catch (cause) {
    if (!(cause instanceof Error && UNSUPPORTED.test(cause.message))) throw cause;
    throw new UnsupportedArchive(
      'its xz data has a SHA-256 check, a dictionary over 64 MiB or a filter, and only the program xz reads those. Put xz on PATH, or unpack the file first',
    );
  }
}

async function* withProgram(program: string, source: Chunks): Chunks {
  // The user's own defaults for xz might change what it prints.
  const env = { ...process.env, XZ_OPT: '', XZ_DEFAULTS: '' };
  const child = spawn(program, ['-dc'], { stdio: ['pipe', 'pipe', 'ignore'], env, windowsHide: true });
  await once(child, 'spawn');
  const ended = new Promise((resolve) => child.once('exit', (code, signal) => resolve(code ?? signal)));
  let readError: unknown;
  const input = async function* (): Chunks {
    try {
      yield* source;
    } catch (error) {
      readError = error;
    }
  };
  // If xz stops reading, its exit code tells why.
  pipeline(input, child.stdin).catch(() => undefined);
  try {
    yield* child.stdout;
    const ending = await ended;
    if (readError) throw readError;
    if (typeof ending === 'string') throw new UnsupportedArchive(`the program xz was killed (${ending})`);
    if (ending !== 0) throw new Error(`xz ended with ${ending}.`);
  } finally {
    child.kill();
  }
}

/** The decoder stops silently after one stream, so archives that were joined are handed to it one by one. */
async function* withLibrary(source: Chunks): Chunks {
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
    else yield* new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 })) as unknown as Chunks;
  }
}

/** The same bytes, in pieces that hold the signature only at their start, and then whole. */
async function* cutBefore(signature: Buffer, source: Chunks): AsyncGenerator<Buffer> {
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
