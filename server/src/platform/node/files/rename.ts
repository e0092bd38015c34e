import { renameSync } from 'node:fs';

const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** Four seconds in all. */
const WAITS_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1200, 1200];

/** On Windows a rename fails while a virus scanner or an indexer holds either file, which it soon lets go. */
export function renamePatiently(
  from: string,
  to: string,
  { platform = process.platform, rename = renameSync, wait = sleep } = {},
): void {
  for (const milliseconds of platform === 'win32' ? WAITS_MILLISECONDS : []) {
    try {
      return rename(from, to);
    } catch (error) {
      if (!HELD_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      wait(milliseconds);
    }
  }
  rename(from, to);
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
