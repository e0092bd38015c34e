/** A browser has no disk. The editor hands files over instead, so these only say so. */
import type { Chunks } from '../reading';

const NO_DISK = 'a browser has no disk';

export function readRaw(): Chunks {
  throw new Error(NO_DISK);
}

export function writeAtomically(): Promise<void> {
  return Promise.reject(new Error(NO_DISK));
}

export function watchFile(): () => void {
  return () => undefined;
}
