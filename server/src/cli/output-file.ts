import { statSync } from 'node:fs';
import { AtomicFile } from '../platform/node/files/write-atomically';
import { Refused, type Invocation } from './usage/subcommand';

/**
 * Opens the file that a flag names, if it is given, before the work, so that a path that can't be written
 * costs no time. The path is left as it was unless the work commits the file.
 */
export async function withOutputFile<Result>(
  invocation: Invocation,
  flag: string,
  work: (file?: AtomicFile) => Promise<Result>,
): Promise<Result> {
  const path = invocation.text(flag);
  if (path === undefined) return work();
  if (path === '-' || path === '') throw new Refused(`--${flag} needs the path of a file or a named pipe.`);
  if (isSameFile(path, invocation.operands[0]))
    throw new Refused(`--${flag} would replace the formula. Give it another path.`);
  const file = new AtomicFile(path);
  try {
    return await work(file);
  } finally {
    file.discard();
  }
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [first, second] = [one, other].map((path) => statSync(path, { bigint: true }));
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}
