import type { Link } from './link';

/**
 * Passes learnt clauses between kernels that hold the same clauses. In a batch, each clause is its LBD (glue),
 * its size and its literals.
 */
export class Sharing {
  constructor(private readonly link: Link) {}

  /** Whether some clause that was given has yet to be taken in or dropped. */
  get isPending(): boolean {
    return Boolean(this.link.engine.hasImports());
  }

  /** From now on, keeps the learnt clauses within both limits for `take`. */
  start(maxLbd: number, maxSize: number): void {
    this.link.change((engine) => engine.startSharing(maxLbd, maxSize));
  }

  /** The clauses kept and the units found since the last call. All follow from the proof written so far. */
  take(): Int32Array {
    return this.link.read((engine) => engine.listExports());
  }

  /**
   * Queues another kernel's batch, to become learnt clauses before the next decision. One that names an
   * eliminated variable is dropped. The others go into this kernel's proof as they are taken in.
   */
  give(batch: ArrayLike<number>): void {
    this.link.change((engine) => engine.queueImports(this.link.write(batch)));
  }
}
