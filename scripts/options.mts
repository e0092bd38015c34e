/** `npm run options` brings package.json and docs/options.md up to date with the option table. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED_FILES } from './options/generate.mjs';
import { replaceFile } from './support/files.mjs';
import { ROOT } from './support/paths.mjs';

for (const [name, generate] of Object.entries(GENERATED_FILES)) {
  const path = join(ROOT, name);
  replaceFile(path, generate(readFileSync(path, 'utf8')));
}
