import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../support/paths.mjs';

/** Returns the cache's folder of this name. An install that was cut short is begun anew. */
export function installOnce(name: string, install: (folder: string) => void): string {
  const folder = join(CACHE, name);
  const stamp = join(folder, 'installed');
  if (existsSync(stamp)) return folder;
  console.error(`Installing ${name} into .cache, once...`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  install(folder);
  writeFileSync(stamp, '');
  return folder;
}
