import { fstatSync, statSync } from 'node:fs';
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
  if (path === '-' || path === '')
    throw new Refused(`--${flag} needs the path of a file or a named pipe, or /dev/stdout.`);
  if (isFormulaFile(path, invocation.operands[0]))
    throw new Refused(`--${flag} would replace the formula. Give it another path.`);
  const file = new AtomicFile(path);
  try {
    return await work(file);
  } finally {
    file.discard();
  }
}

function isFormulaFile(path: string, formulaPath: string): boolean {
  try {
    const file = statSync(path, { bigint: true });
    const formula =
      formulaPath === '-' ? fstatSync(0, { bigint: true }) : statSync(formulaPath, { bigint: true });
    return file.isFile() && file.dev === formula.dev && file.ino === formula.ino;
  } catch {
    return false;
  }
}
