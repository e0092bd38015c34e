const CHUNK_BYTES = 1 << 16;
const LONGEST_NUMBER = 12;
const encoder = new TextEncoder();

/** Builds output in chunks, without a string for each number. */
export class ByteWriter {
  private bytes = new Uint8Array(2 * CHUNK_BYTES);
  size = 0;

  get isFull(): boolean {
    return this.size >= CHUNK_BYTES;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  /** A 32-bit integer, and then one ASCII character. */
  number(value: number, after: number): void {
    this.reserve(LONGEST_NUMBER);
    const { bytes } = this;
    let end = this.size;
    if (value < 0) bytes[end++] = 0x2d;
    let rest = Math.abs(value);
    for (let power = 10; power <= rest; power *= 10) end++;
    this.size = end + 2;
    bytes[end + 1] = after;
    do {
      const tens = (rest / 10) | 0;
      bytes[end--] = 0x30 + rest - 10 * tens;
      rest = tens;
    } while (rest > 0);
  }

  /** Ends the line in place of the character after the last number. */
  endLine(): void {
    this.bytes[this.size - 1] = 0x0a;
  }

  character(code: number): void {
    this.reserve(1);
    this.bytes[this.size++] = code;
  }

  take(): Uint8Array {
    const chunk = this.bytes.slice(0, this.size);
    this.size = 0;
    return chunk;
  }

  private reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.size + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
