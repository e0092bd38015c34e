/** `npm run bench -- FOLDER [--suite NAME] [FLAGS]`: builds, and runs one suite from bench/suites. */
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { buildTargets } from './build/targets.mjs';
import { runScript } from './support/commands.mjs';
import { ROOT } from './support/paths.mjs';

interface Suite {
  run(folder: string, flags: string[]): Promise<void>;
}

const SUITES = readdirSync(join(ROOT, 'scripts', 'bench', 'suites')).map((name) => name.replace('.mts', ''));

await runScript(async () => {
  const words = process.argv.slice(2);
  const name = words.includes('--suite') ? words.splice(words.indexOf('--suite'), 2)[1] : 'solve';
  const [folder, ...flags] = words;
  if (folder === undefined || folder.startsWith('--') || !SUITES.includes(name)) {
    throw new Error(`Usage: npm run bench -- FOLDER [--suite ${SUITES.join('|')}] [FLAGS]`);
  }
  await buildTargets(['webassembly', 'cli', 'server', 'worker']);
  // Required, since under tsx the source that an ES module imports can't load its decompressors.
  const suite = createRequire(import.meta.url)(`./bench/suites/${name}.mts`) as Suite;
  // npm moves to the package's root, but a relative path is meant from where it was typed.
  await suite.run(resolve(process.env.INIT_CWD ?? '.', folder), flags);
});
