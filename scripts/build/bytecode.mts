import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, ROOT } from '../support/paths.mjs';

/** Has the command line solve a small file and save what it compiled. Without this it only starts more slowly. */
export function saveBytecode(): void {
  const command = [join(DIST, 'cli.js'), 'solve', join(ROOT, 'examples', 'dinner-party.cnf')];
  spawnSync(process.execPath, command, { env: { ...process.env, CLAUSAL_SAVE_BYTECODE: '1' } });
}
