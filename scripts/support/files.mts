import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { renamePatiently } from '../../server/src/platform/node/files/rename';

/** A program that is starting from the file meanwhile sees the old one or the new one, never half of each. */
export function replaceFile(path: string, contents: Uint8Array | string, mode = 0o644): void {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(contents))) return;
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents, { mode });
  renamePatiently(temporary, path);
}

/** The full paths, in order, of the files at any depth under `folder` whose names end in `ending`. */
export function filesUnder(folder: string, ending: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));
}
