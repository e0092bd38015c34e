/**
 * bzip2, a block at a time, since the library's whole-file call would hold all of the output. The system's program is
 * no help here: it passes over whatever follows a stream, and so over a further one whose header is damaged.
 */
import Bunzip from 'seek-bzip';
import type { Chunks } from '../../reading';

const HEADER = /^BZh[1-9]$/;
const HEADER_BYTES = 4;
/** A block and the end of a stream each start with a mark of 48 bits, at any bit, and then have a checksum. */
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
const CHECKSUM_BITS = 32;
/** No packed block is longer. */
const LOOKAHEAD_BYTES = 2_500_000;

export async function* bunzip(source: Chunks): Chunks {
  const input = new Window(source);
  while (await input.skipZeros()) yield* unpackStream(input);
}

async function* unpackStream(input: Window): Chunks {
  await input.advance(0);
  const header = Buffer.from(input.bytes.subarray(0, HEADER_BYTES));
  if (!HEADER.test(header.toString('latin1'))) throw new Error('No header.');
  let bit = 8 * HEADER_BYTES;
  let checksum = 0;
  while (input.bits(bit, MARK_BITS) === BLOCK_MARK) {
    checksum = (((checksum << 1) | (checksum >>> 31)) ^ input.bits(bit + MARK_BITS, CHECKSUM_BITS)) >>> 0;
    const { output, lastByte } = unpackBlock(header, input.bytes, bit);
    yield output;
    await input.advance(lastByte);
    // The next mark starts where the block ended, somewhere in its last byte.
    for (bit = 1; bit < 8 && ![BLOCK_MARK, END_MARK].includes(input.bits(bit, MARK_BITS));) bit++;
  }
  if (input.bits(bit, MARK_BITS) !== END_MARK || input.bits(bit + MARK_BITS, CHECKSUM_BITS) !== checksum)
    throw new Error('A block is missing.');
  await input.advance(Math.ceil((bit + MARK_BITS + CHECKSUM_BITS) / 8));
}

function unpackBlock(header: Buffer, bytes: Buffer, bit: number): { output: Uint8Array; lastByte: number } {
  let [position, size] = [0, 0];
  let output = new Uint8Array(2 ** 20);
  const reader = {
    read: (buffer: Uint8Array): number => header.copy(buffer),
    seek: (byte: number): void => void (position = byte),
    readByte: (): number => bytes.readUInt8(position++),
  };
  const writeByte = (byte: number): void => {
    if (size === output.length) {
      const larger = new Uint8Array(2 * size);
      larger.set(output);
      output = larger;
    }
    output[size++] = byte;
  };
  Bunzip.decodeBlock(reader, bit, { writeByte });
  return { output: output.subarray(0, size), lastByte: position - 1 };
}

/** The packed bytes from some point on, enough of them for a block. */
class Window {
  bytes = Buffer.alloc(0);

  constructor(private readonly source: Chunks) {}

  async advance(byteCount: number): Promise<void> {
    this.bytes = this.bytes.subarray(byteCount);
    while (this.bytes.length < LOOKAHEAD_BYTES) {
      const next = await this.source.next();
      if (next.done) return;
      this.bytes = Buffer.concat([this.bytes, next.value]);
    }
  }

  /** Tapes and some downloads pad a file with zeros. False if nothing else is left. */
  async skipZeros(): Promise<boolean> {
    for (await this.advance(0); this.bytes[0] === 0;) {
      const start = this.bytes.findIndex((byte) => byte !== 0);
      await this.advance(start < 0 ? this.bytes.length : start);
    }
    return this.bytes.length > 0;
  }

  /** Throws past the end. */
  bits(start: number, count: number): number {
    let value = 0;
    for (let at = start; at < start + count; at++)
      value = 2 * value + ((this.bytes.readUInt8(at >> 3) >> (7 - (at & 7))) & 1);
    return value;
  }
}
