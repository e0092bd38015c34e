/** The connection to one engine, in either of its forms. */
import type * as Exports from '../../engine';
import { engineBytes } from '../generated/engine-bytes';
import { PortableInstance } from '../webassembly';

export type Engine = typeof Exports;

let compiled: WebAssembly.Module | undefined;

export function startEngine(memoryMegabytes?: number): PortableInstance<Engine> {
  compiled ??= new WebAssembly.Module(engineBytes());
  return PortableInstance.of(compiled, memoryMegabytes);
}

export class Link {
  readonly engine: Engine;
  /** An engine that ran out of memory stopped halfway through a change, and must not answer again. */
  private failure?: unknown;

  constructor(
    readonly instance: PortableInstance<Engine>,
    private readonly onProof?: (bytes: Uint8Array) => void,
  ) {
    this.engine = instance.exports;
  }

  /** Makes calls that may allocate or derive clauses, and passes on the proof that they wrote. */
  change<Result>(calls: (engine: Engine) => Result): Result {
    if (this.failure) throw this.failure;
    let result: Result;
    try {
      result = this.instance.guarded(() => calls(this.engine));
    } catch (error) {
      this.failure = error;
      throw error;
    }
    if (this.onProof) this.passOnProof(this.onProof);
    return result;
  }

  /** Returns the number of items. */
  write(items: ArrayLike<number>): number {
    this.input(items.length).set(items);
    return items.length;
  }

  input(length: number): Int32Array {
    return this.instance.ints(this.engine.input(length), length);
  }

  /** A copy of the list that a call leaves in the output. */
  read(list: (engine: Engine) => number): Int32Array {
    const length = this.change(list);
    return this.instance.ints(this.engine.output(), length).slice();
  }

  private passOnProof(onProof: (bytes: Uint8Array) => void): void {
    const size = this.engine.takeProof();
    if (size === 0) return;
    const bytes = this.instance.bytes(this.engine.proofBytes(), size);
    onProof(new Uint8Array(bytes.buffer, bytes.byteOffset, size));
  }
}
