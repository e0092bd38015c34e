import { statSync } from 'node:fs';
import { stat } from 'node:fs/promises';

const POLL_MILLISECONDS = 500;

/**
 * Tells once that a file has changed or is gone, and returns the way to stop watching.
 * It polls, because events are lost on network drives and when a file is replaced by a rename.
 */
export function watchFile(path: string, onChange: (how: 'edited' | 'deleted') => void): () => void {
  const before = stampNow(path);
  if (before === undefined) return () => undefined;
  let isWatching = true;
  const timer = setInterval(async () => {
    const now = await stat(path).then(stampOf, () => undefined);
    if (now === before || !isWatching) return;
    stop();
    onChange(now === undefined ? 'deleted' : 'edited');
  }, POLL_MILLISECONDS).unref();
  function stop(): void {
    isWatching = false;
    clearInterval(timer);
  }
  return stop;
}

/** A file that can't be looked at can't be read either, and the reader names the cause. */
function stampNow(path: string): string | undefined {
  try {
    return stampOf(statSync(path));
  } catch {
    return undefined;
  }
}

function stampOf({ ino, size, mtimeMs }: { ino: number; size: number; mtimeMs: number }): string {
  return `${ino} ${size} ${mtimeMs}`;
}
