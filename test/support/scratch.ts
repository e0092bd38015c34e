import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';

/** A folder that is removed after the file's tests. Its name has a space and another script. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'clausal ü-'));
  after(() => rmSync(folder, { recursive: true }));
  const pathOf = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    writeFileSync(pathOf(name), content);
    return pathOf(name);
  };
  return { folder, pathOf, write };
}
