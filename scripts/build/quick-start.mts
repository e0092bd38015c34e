/** The files beside the command line's bundle that shorten its start. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { DIST, ROOT } from '../support/paths.mjs';
import { PORTABLE_PARTS, webAssemblyOf } from './webassembly.mjs';

export async function prepareQuickStart(): Promise<void> {
  for (const part of PORTABLE_PARTS)
    replaceFile(join(DIST, `${part}.wasm`), await webAssemblyOf(part, 'release'));
  // Node parses the nearest package.json, and the extension's manifest is a long one.
  replaceFile(join(DIST, 'package.json'), '{ "type": "commonjs" }\n');
  saveBytecode();
}

/** Has the command line solve a small file and save what it compiled. Without this it only starts more slowly. */
function saveBytecode(): void {
  const command = [join(DIST, 'cli.js'), 'solve', join(ROOT, 'examples', 'dinner-party.cnf')];
  spawnSync(process.execPath, command, { env: { ...process.env, CLAUSAL_SAVE_BYTECODE: '1' } });
}
