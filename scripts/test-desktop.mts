/** `npm run test:desktop` runs the extension host's suite in desktop VS Code, which it downloads. */
import { runTests } from '@vscode/test-electron';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildTargets, EXTENSION_TARGETS } from './build/targets.mjs';
import { bundleApiSuite, readApiResults } from './editor/api-suite.mjs';
import { ROOT } from './support/paths.mjs';
import { Tally } from './test/tally.mjs';

const tally = new Tally();
const folder = mkdtempSync(join(tmpdir(), 'clausal-desktop-'));
await tally.attempt('the suite runs in desktop VS Code', async () => {
  const workspace = join(folder, 'workspace');
  mkdirSync(workspace);
  await buildTargets(EXTENSION_TARGETS);
  await runTests({
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: await bundleApiSuite(folder),
    launchArgs: [workspace, '--disable-extensions', '--user-data-dir', join(folder, 'data')],
  });
  for (const { name, error } of readApiResults(folder)) tally.report(name, error);
});
rmSync(folder, { recursive: true, force: true });
tally.finish();
