import { insert, replace, safeFix, span } from '../../problem';
import { detectEncoding, type Encoding } from '../../text';
import type { ScanState } from '../state';

const SNIFFED_BYTES = 4;
/** Text is converted in pieces, so that a large input is never held twice. */
const PIECE_LENGTH = 1 << 15;
const encoder = new TextEncoder();
const scratch = new Uint8Array(3 * (PIECE_LENGTH + 1));

/** Valid until the next call. */
function encode(piece: string): Uint8Array {
  return scratch.subarray(0, encoder.encodeInto(piece, scratch).written);
}

/** Turns text, or bytes in any supported encoding, into the bytes that the scanner reads. */
export class Decoder {
  private encoding?: Encoding;
  private utf16?: TextDecoder;
  private head: number[] = [];
  /** The first half of a surrogate pair that a chunk's end has cut. */
  private heldBack = '';

  constructor(
    private readonly state: ScanState,
    private readonly emit: (bytes: Uint8Array) => void,
  ) {}

  write(chunk: Uint8Array | string): void {
    if (typeof chunk === 'string') return this.writeText(chunk);
    // One class of array keeps the scanner's loop fast; Node's Buffer is another.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    if (this.encoding) return this.writeBytes(bytes);
    const missing = SNIFFED_BYTES - this.head.length;
    this.head.push(...bytes.subarray(0, missing));
    if (this.head.length < SNIFFED_BYTES) return;
    this.begin();
    this.writeBytes(bytes.subarray(missing));
  }

  end(): void {
    if (!this.encoding && this.head.length > 0) this.begin();
    this.emit(encode(this.heldBack + (this.utf16?.decode() ?? '')));
  }

  private begin(): void {
    const head = Uint8Array.from(this.head);
    const { encoding, markLength } = detectEncoding(head);
    const place = span(0, 0, 0);
    const fix = safeFix('Save as UTF-8 without a byte-order mark', insert(place.start, ''));
    this.encoding = encoding;
    if (encoding !== 'utf-8') {
      this.utf16 = new TextDecoder(encoding);
      this.state.log.report(
        'utf-16',
        place,
        'The file is UTF-16, which other solvers cannot read. Save it as UTF-8.',
        fix,
      );
    } else if (markLength > 0) reportByteOrderMark(this.state, 0);
    this.writeBytes(head.subarray(markLength));
  }

  private writeBytes(bytes: Uint8Array): void {
    if (!this.utf16) return this.emit(bytes);
    for (let at = 0; at < bytes.length && !this.state.isHalted; at += PIECE_LENGTH)
      this.emit(encode(this.utf16.decode(bytes.subarray(at, at + PIECE_LENGTH), { stream: true })));
  }

  private writeText(text: string): void {
    for (let at = 0; at < text.length && !this.state.isHalted; at += PIECE_LENGTH) {
      const piece = this.heldBack + text.slice(at, at + PIECE_LENGTH);
      this.heldBack = /[\ud800-\udbff]/.test(piece.slice(-1)) ? piece.slice(-1) : '';
      this.emit(encode(this.heldBack ? piece.slice(0, -1) : piece));
    }
  }
}

/** In text the mark has a `width` of one. In bytes it has none, since editors and `decodeText` drop it. */
export function reportByteOrderMark(state: ScanState, width: number): void {
  const range = span(0, 0, width);
  const message = 'The file starts with a byte-order mark, which hides its first line from other solvers.';
  state.log.report(
    'byte-order-mark',
    range,
    message,
    safeFix('Remove the byte-order mark', replace(range, '')),
  );
}
