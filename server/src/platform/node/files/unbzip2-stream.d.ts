declare module 'unbzip2-stream/lib/bit_iterator.js' {
  export interface Bits {
    bytesRead: number;
  }
  export default function bitIterator(nextBuffer: () => Uint8Array | undefined): Bits;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  import type { Bits } from 'unbzip2-stream/lib/bit_iterator.js';

  const bzip2: {
    /** Returns the block size, in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Unpacks one block. Returns the running checksum, or null at the end of the stream. */
    decompress(
      bits: Bits,
      write: (byte: number) => void,
      workspace: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
