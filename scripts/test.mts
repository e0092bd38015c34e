/** `npm test [-- STAGE...]` builds, and runs all stages or the named ones. */
import { join, sep } from 'node:path';
import { ALL_TARGETS, buildTargets } from './build/targets.mjs';
import { findBrowser } from './editor/browser.mjs';
import { runScript } from './support/commands.mjs';
import { filesUnder } from './support/files.mjs';
import { ROOT } from './support/paths.mjs';
import { runStaticChecks } from './test/static-checks.mjs';
import { describeMissing, missingPrograms } from './test/programs.mjs';
import { Tally } from './test/tally.mjs';
import { runTestFiles } from './test/test-files.mjs';

const EDITOR_TESTS = join(ROOT, 'test', 'editor');

const STAGES: Record<string, (tally: Tally) => Promise<void>> = {
  lint: runStaticChecks,
  unit: (tally) => {
    const files = filesUnder(join(ROOT, 'test'), '.test.ts');
    return runTestFiles(
      files.filter((path) => !path.startsWith(EDITOR_TESTS + sep)),
      tally,
    );
  },
  editor: (tally) => runTestFiles([join(EDITOR_TESTS, 'all.ts')], tally),
};

function hasBrowser(): boolean {
  try {
    return Boolean(findBrowser());
  } catch {
    return false;
  }
}

await runScript(async () => {
  const names = Object.keys(STAGES);
  const stages = process.argv.length > 2 ? process.argv.slice(2) : names;
  const unknown = stages.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${names.join(', ')}.`);
  const tally = new Tally();
  const browser = hasBrowser();
  const missing = stages.some((name) => name !== 'lint') ? missingPrograms(browser) : [];
  const remark = missing.length > 0 ? `${describeMissing(missing)}\n` : undefined;
  if (remark) console.log(remark);
  for (const { name, isNeeded } of missing) if (isNeeded) tally.add(`${name} is installed`, false);
  await tally.attempt('build', () => buildTargets(ALL_TARGETS));
  for (const name of stages) {
    // Without a browser, Code-OSS is not worth its download.
    if (name === 'editor' && !browser) tally.add('the stage editor (was not run)', false);
    else await STAGES[name](tally);
  }
  tally.finish(remark);
});
