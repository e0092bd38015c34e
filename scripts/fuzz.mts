/** `npm run fuzz -- [PARSER...] [--seconds N] [--seed N]`: mutation fuzzing, ten minutes a parser unless told. */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildTargets } from './build/targets.mjs';
import { fuzz } from './fuzz/campaign.mjs';
import { runScript } from './support/commands.mjs';
import { replaceFile } from './support/files.mjs';
import { CACHE } from './support/paths.mjs';

/** For a whole batch of inputs, so it has to allow for a busy machine. */
const HANG_SECONDS = 30;

await runScript(async () => {
  const { values, positionals } = parseArgs({
    options: { seconds: { type: 'string', default: '600' }, seed: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
  if (!(seconds > 0) || !Number.isInteger(seed))
    throw new Error('--seconds takes a positive number, and --seed a whole one.');
  await buildTargets(['webassembly']);
  const { TARGETS } = await import('./fuzz/targets.mjs');
  const known = Object.keys(TARGETS);
  for (const name of positionals.length > 0 ? positionals : known) {
    if (!known.includes(name))
      throw new Error(`There is no parser "${name}". The parsers are ${known.join(', ')}.`);
    const end = performance.now() + 1000 * seconds;
    const { inputs, failure } = fuzz(TARGETS[name], {
      seed,
      goesOn: () => performance.now() < end,
      hangSeconds: HANG_SECONDS,
    });
    console.log(
      `${name}: ${inputs} inputs with seed ${seed}, ${failure ? 'and then a failure' : 'no crash and no hang'}`,
    );
    if (!failure) continue;
    const path = join(CACHE, 'fuzz', `${name}-${seed}.bin`);
    replaceFile(path, failure.input);
    console.error(failure.error, `\nThe input is in ${path}`);
    process.exitCode = 1;
  }
});
