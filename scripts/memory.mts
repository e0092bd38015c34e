/**
 * `npm run memory [-- SOLVES [SECONDS]]` shows that the server's main thread and the panel hold no more after
 * many solves and edits, or after a long solve, than they did early on. It exits 1 if one has grown.
 */
import { ALL_TARGETS, buildTargets } from './build/targets.mjs';
import { panelSubject } from './memory/panel.mjs';
import { serverSubject } from './memory/server.mjs';
import { soak } from './memory/soak.mjs';
import { runScript } from './support/commands.mjs';

await runScript(async () => {
  const [solves = 500, seconds = 600] = process.argv.slice(2).map(Number);
  if (!(solves >= 10 && seconds >= 10))
    throw new Error('Give a number of solves and of seconds, each 10 or more.');
  await buildTargets(ALL_TARGETS.filter((target) => target !== 'types'));
  const outcomes = await Promise.allSettled(
    [serverSubject, panelSubject].map(async (start) => soak(await start(), solves, seconds)),
  );
  const rows = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
  console.table(rows);
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  if (rows.some((row) => !row.isFlat)) throw new Error('Memory has grown.');
});
