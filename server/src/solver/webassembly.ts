/** Starts a portable part (engine or checker), and reads its arrays in either of its two forms. */

const PAGE_BYTES = 65536;
const INITIAL_PAGES = 2;
export const MAX_MEMORY_MEGABYTES = 4096;

export class MemoryLimitError extends Error {
  override readonly name = 'MemoryLimitError';

  constructor(readonly megabytes: number) {
    super(`The solver needs more than its memory limit of ${megabytes} MB.`);
  }
}

/** @internal */
export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves several milliseconds of each start.
  if ('Buffer' in globalThis) return globalThis.Buffer.from(base64, 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** One running copy of a part. Without `memory`, `exports` is the TypeScript source itself. */
export class PortableInstance<Exports> {
  /** @internal */
  constructor(
    readonly exports: Exports,
    private readonly memory?: WebAssembly.Memory,
    private readonly megabytes = MAX_MEMORY_MEGABYTES,
  ) {}

  /** @internal */
  static of<Exports>(
    module: WebAssembly.Module,
    megabytes = MAX_MEMORY_MEGABYTES,
  ): PortableInstance<Exports> {
    const limit = Math.min(megabytes, MAX_MEMORY_MEGABYTES);
    const maximum = Math.max(INITIAL_PAGES, Math.floor((limit * 2 ** 20) / PAGE_BYTES));
    const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum });
    const env = {
      memory,
      'performance.now': (): number => performance.now(),
      // Only the build with assertions imports it.
      abort: (claim: number): never => {
        throw new Error(`Assertion failed: ${stringAt(memory, claim)}`);
      },
    };
    return new PortableInstance(new WebAssembly.Instance(module, { env }).exports as Exports, memory, limit);
  }

  /** What it has taken so far. WebAssembly never gives memory back. */
  get memoryBytes(): number {
    return this.memory?.buffer.byteLength ?? 0;
  }

  /** A view of an array that an export returned. It is valid until the next call into the part. */
  ints(array: Int32Array, length: number): Int32Array {
    return this.memory
      ? new Int32Array(this.memory.buffer, addressOf(array), length)
      : array.subarray(0, length);
  }

  bytes(array: Int8Array, length: number): Int8Array {
    return this.memory
      ? new Int8Array(this.memory.buffer, addressOf(array), length)
      : array.subarray(0, length);
  }

  floats(array: Float64Array, length: number): Float64Array {
    if (!this.memory) return array.subarray(0, length);
    return new Float64Array(this.memory.buffer, addressOf(array), length);
  }

  /** Runs calls that may allocate. In a release build only the allocator traps with "unreachable". */
  guarded<Result>(calls: () => Result): Result {
    try {
      return calls();
    } catch (error) {
      const isAllocator = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
      throw isAllocator ? new MemoryLimitError(this.megabytes) : error;
    }
  }
}

/** AssemblyScript stores a string as UTF-16, with its length in bytes just before it. */
function stringAt({ buffer }: WebAssembly.Memory, address: number): string {
  if (address === 0) return 'a check of the runtime';
  const [byteLength] = new Uint32Array(buffer, address - 4, 1);
  return String.fromCharCode(...new Uint16Array(buffer, address, byteLength / 2));
}

/** WebAssembly hands an array over as a signed 32-bit address. */
function addressOf(array: unknown): number {
  return Number(array) >>> 0;
}
