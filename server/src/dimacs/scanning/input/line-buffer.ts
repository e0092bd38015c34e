import { LIMITS } from '../../limits';
import { withCommas } from '../../text';
import { COMMA, isBlank, isLineEnd, NEWLINE, RETURN } from '../bytes';
import type { ScanState } from '../state';

const SLICE_BYTES = 1 << 20;

/**
 * Regroups chunks into whole lines, so that the scanner meets no cut word. Only a line past the limit is
 * cut, between two words. What the scanner gets therefore never ends in a digit.
 */
export class LineBuffer {
  private pending = new Uint8Array(256);
  private size = 0;
  private total = 0;

  constructor(
    private readonly state: ScanState,
    private readonly emit: (bytes: Uint8Array) => void,
  ) {}

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && !this.state.isHalted; at += SLICE_BYTES)
      this.writeSlice(bytes.subarray(at, at + SLICE_BYTES));
  }

  end(): void {
    if (this.size === 0 || this.state.isHalted) return;
    this.keep(Uint8Array.of(this.pending[this.size - 1] === RETURN ? 0x20 : NEWLINE));
    this.flush(this.size);
  }

  private writeSlice(bytes: Uint8Array): void {
    this.total += bytes.length;
    if (this.total > LIMITS.bytes)
      return this.state.haltAtLimit(`${withCommas(LIMITS.bytes / 1e6)} MB of text`);
    const end = afterLastLine(bytes);
    if (end > 0) {
      const start = this.size > 0 ? bytes.indexOf(NEWLINE) + 1 || end : 0;
      this.keep(bytes.subarray(0, start));
      this.flush(this.size);
      this.emit(bytes.subarray(start, end));
    }
    this.keep(bytes.subarray(end));
    if (this.size > LIMITS.lineBytes) this.cutLongLine();
  }

  private cutLongLine(): void {
    const from = this.size - SLICE_BYTES;
    const last = this.pending
      .subarray(from, this.size - 1)
      .findLastIndex((byte) => isBlank(byte) || byte === COMMA || isLineEnd(byte));
    if (last < 0) haltAtLongLine(this.state);
    else this.flush(from + last + 1);
  }

  private keep(bytes: Uint8Array): void {
    if (this.size + bytes.length > this.pending.length) {
      const larger = new Uint8Array(2 * (this.size + bytes.length));
      larger.set(this.pending.subarray(0, this.size));
      this.pending = larger;
    }
    this.pending.set(bytes, this.size);
    this.size += bytes.length;
  }

  private flush(length: number): void {
    this.emit(this.pending.subarray(0, length));
    this.pending.copyWithin(0, length, this.size);
    this.size -= length;
  }
}

/** A carriage return at the very end is left for the next chunk, which may start with its line feed. */
function afterLastLine(bytes: Uint8Array): number {
  return bytes.lastIndexOf(NEWLINE) + 1 || bytes.subarray(0, -1).lastIndexOf(RETURN) + 1;
}

export function haltAtLongLine(state: ScanState): void {
  state.haltAtLimit(`${LIMITS.lineBytes / 1e6} MB for one word or comment`);
}
