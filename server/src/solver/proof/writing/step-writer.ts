const [LINE_FEED, SPACE, MINUS, ZERO] = new TextEncoder().encode('\n -0');
/** A sign, the ten digits of a 32-bit number, and a space. */
const MAX_NUMBER_BYTES = 12;

/** Spells the numbers of a proof, as text or in the binary form. */
export class StepWriter {
  size = 0;
  private bytes = new Uint8Array(256);

  constructor(readonly binary: boolean) {}

  marker(letter: 'a' | 'd'): void {
    this.makeRoom();
    this.bytes[this.size++] = letter.charCodeAt(0);
    if (!this.binary) this.bytes[this.size++] = SPACE;
  }

  number(value: number): void {
    this.makeRoom();
    if (this.binary) this.writeGroups(value < 0 ? 1 - 2 * value : 2 * value);
    else this.writeDigits(value | 0);
  }

  /** The numbers and their closing 0. */
  list(values: ArrayLike<number>): void {
    for (let index = 0; index < values.length; index++) this.number(values[index]);
    this.number(0);
  }

  endStep(): void {
    if (!this.binary) this.bytes[this.size - 1] = LINE_FEED;
  }

  /** The bytes written since the last call. */
  take(): Uint8Array {
    const bytes = this.bytes.slice(0, this.size);
    this.size = 0;
    return bytes;
  }

  private writeGroups(code: number): void {
    for (; code >= 0x80; code >>>= 7) this.bytes[this.size++] = (code & 0x7f) | 0x80;
    this.bytes[this.size++] = code;
  }

  private writeDigits(value: number): void {
    const { bytes } = this;
    if (value < 0) bytes[this.size++] = MINUS;
    let rest = Math.abs(value);
    let end = this.size + 1;
    for (let bound = 10; bound <= rest; bound *= 10) end++;
    for (let at = end - 1; at >= this.size; at--, rest = (rest / 10) | 0) bytes[at] = ZERO + (rest % 10);
    bytes[end] = SPACE;
    this.size = end + 1;
  }

  private makeRoom(): void {
    if (this.size + MAX_NUMBER_BYTES <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * this.bytes.length);
    bytes.set(this.bytes);
    this.bytes = bytes;
  }
}
