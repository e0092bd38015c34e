/** `npm run build [-- TARGET...]` builds dist/, or only the named parts of it. */
import { ALL_TARGETS, buildTargets, type Target } from './build/targets.mjs';
import { runScript } from './support/commands.mjs';

await runScript(async () => {
  const targets = process.argv.slice(2) as Target[];
  const unknown = targets.find((target) => !ALL_TARGETS.includes(target));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${ALL_TARGETS.join(', ')}.`);
  await buildTargets(targets.length > 0 ? targets : ALL_TARGETS);
});
