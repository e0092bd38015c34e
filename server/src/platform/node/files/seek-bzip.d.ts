declare module 'seek-bzip' {
  interface Input {
    /** Is asked only for the stream's header. */
    read(buffer: Uint8Array, offset: number, length: number): number;
    seek(byte: number): void;
    readByte(): number;
  }
  const Bunzip: {
    /** Unpacks the block that starts at the bit, and throws unless its checksum is right. */
    decodeBlock(input: Input, bit: number, output: { writeByte(byte: number): void }): void;
  };
  export default Bunzip;
}
