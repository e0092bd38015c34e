export const DEFAULT_PROOF_MEGABYTES = 512;

/** Keeps a proof in memory as it is written. Past its cap it lets go of all of it. */
export class ProofStore {
  private kept: Uint8Array[] = [];
  private written = 0;

  constructor(readonly megabytes = DEFAULT_PROOF_MEGABYTES) {}

  /** Copies the bytes. Bound, so that it can be a kernel's `onProof` as it is. */
  readonly append = (bytes: Uint8Array): void => {
    this.written += bytes.length;
    if (this.isOverflowed) this.kept = [];
    else this.kept.push(new Uint8Array(bytes));
  };

  get byteCount(): number {
    return this.written;
  }

  get isOverflowed(): boolean {
    return this.written > this.megabytes * 2 ** 20;
  }

  /** Empty once overflowed. */
  get chunks(): readonly Uint8Array[] {
    return this.kept;
  }
}
