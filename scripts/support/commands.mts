import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Runs a program to its end. Its output is shown only if it fails. */
export function runQuietly(program: string, flags: string[], options: SpawnSyncOptions = {}): void {
  // On Windows, `npm` and `code` are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const words = shell ? flags.map((flag) => `"${flag}"`) : flags;
  const command = shell && program.includes(' ') ? `"${program}"` : program;
  const result = spawnSync(command, words, { shell, maxBuffer: 2 ** 28, ...options });
  if (result.status === 0) return;
  const output = result.error?.message ?? `${result.stdout}${result.stderr}`;
  throw new Error(`${program} ${flags.join(' ')} failed:\n${output}`);
}

export function findOnPath(program: string): string | undefined {
  const names = process.platform === 'win32' ? [`${program}.exe`, `${program}.cmd`] : [program];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** Runs a script's body. An error ends it with its message alone. */
export async function runScript(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
