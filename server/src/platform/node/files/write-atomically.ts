import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { FileError } from '../../file-error';
import { renamePatiently, sleep } from './rename';

type Piece = string | Uint8Array;

/** A draft that has grown this far may take a while yet, which is worth a guard against being killed meanwhile. */
const GUARDED_BYTES = 2 ** 20;

/**
 * A file that appears whole or not at all: it is written beside its place and then renamed. A link is
 * followed and the old file's permissions are kept. A device or a pipe is written directly, and so is our own output.
 */
export class AtomicFile {
  private descriptor?: number;
  private isShared = false;
  private target = '';
  private draft?: string;
  private size = 0;
  private guard?: Promise<() => void>;

  /** Throws a `FileError`, as do the methods, and then leaves nothing behind. */
  constructor(private readonly path: string) {
    process.on('exit', this.discard);
    this.attempt(() => {
      this.descriptor = ownOutputAt(path);
      this.isShared = this.descriptor !== undefined;
      if (this.isShared) return;
      const old = statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) {
        this.descriptor = openSync(path, 'w');
        return;
      }
      // A rename would replace a read-only file without complaint.
      if (old) accessSync(path, constants.W_OK);
      this.target = old ? realpathSync(path) : path;
      const draft = join(
        dirname(this.target),
        `.clausal-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
      );
      this.descriptor = openSync(draft, 'wx');
      this.draft = draft;
      if (old) fchmodSync(this.descriptor, old.mode);
    });
  }

  write(piece: Piece): void {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    this.attempt(() => {
      for (let at = 0; at < bytes.length;) at += writeSome(this.descriptor ?? -1, bytes, at);
    });
    this.size += bytes.length;
    if (this.draft && this.size >= GUARDED_BYTES) this.guard ??= guarding(this.draft);
  }

  commit(): void {
    this.attempt(() => {
      if (this.draft) fsyncSync(this.descriptor ?? -1);
      this.close();
      if (this.draft) renamePatiently(this.draft, this.target);
      this.draft = undefined;
    });
    this.discard();
  }

  /** Does nothing after `commit`, so it can stand in a `finally`. */
  readonly discard = (): void => {
    process.off('exit', this.discard);
    this.close();
    if (this.draft) rmSync(this.draft, { force: true });
    void this.guard?.then((dismiss) => dismiss());
    this.draft = this.guard = undefined;
  };

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && !this.isShared) closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw new FileError('write', this.path, error);
    }
  }
}

/** The descriptor of standard output or error, if the path leads there. To replace that file would lose all that is printed. */
function ownOutputAt(path: string): number | undefined {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!file?.ino) return undefined;
  return [1, 2].find((descriptor) => {
    try {
      const output = fstatSync(descriptor, { bigint: true });
      return output.dev === file.dev && output.ino === file.ino;
    } catch {
      return false;
    }
  });
}

/** Our own output may be a full pipe that does not block. */
function writeSome(descriptor: number, bytes: Uint8Array, offset: number): number {
  try {
    return writeSync(descriptor, bytes, offset);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    sleep(1);
    return 0;
  }
}

/** Loaded late, since child processes would add to the start of every command. */
async function guarding(path: string): Promise<() => void> {
  return (await import('../guard')).guardFile(path);
}

export async function writeAtomically(
  path: string,
  content: Piece | Iterable<Piece> | AsyncIterable<Piece>,
): Promise<void> {
  const file = new AtomicFile(path);
  try {
    const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    for await (const piece of pieces) {
      file.write(piece);
      await new Promise(setImmediate);
    }
    file.commit();
  } finally {
    file.discard();
  }
}
