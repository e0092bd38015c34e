/** `npm run solve -- FILE [FLAGS]`: builds the command line and solves FILE, or an example if there is none. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildTargets } from './build/targets.mjs';
import { runScript } from './support/commands.mjs';
import { DIST, ROOT } from './support/paths.mjs';

const EXAMPLE = join(ROOT, 'examples', 'dinner-party.cnf');

await runScript(async () => {
  await buildTargets(['webassembly', 'cli']);
  const given = process.argv.slice(2);
  if (given.length === 0) console.log('c No file was given, so this solves examples/dinner-party.cnf.');
  // Ctrl-C reaches the solver too, which then prints what it has.
  process.on('SIGINT', () => undefined);
  const { status } = spawnSync(
    process.execPath,
    [join(DIST, 'cli.js'), 'solve', ...(given.length > 0 ? given : [EXAMPLE])],
    {
      // npm moves to the package's root, but a relative path is meant from where it was typed.
      cwd: process.env.INIT_CWD,
      stdio: 'inherit',
    },
  );
  // To npm, the 10 and 20 of an answer would be failures.
  process.exitCode = status === 10 || status === 20 ? 0 : (status ?? 1);
});
