/** Launches the suite in api/ against the installed VSIX. `npm run test:desktop` is its other launcher. */
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { bundleApiSuite, readApiResults } from '../../scripts/editor/api-suite.mjs';
import { installedExtension } from '../../scripts/editor/serve.mjs';
import { editorTest } from './support/editor-test';

/** Code-OSS is installed without its native modules, and does without them. */
const HARMLESS = /spdlog|native-watchdog|vsda|\[lifecycle\]/;

editorTest('the suite in the extension host', async ({ served: { address, home }, browser }, context) => {
  const workspace = join(home, 'api-workspace');
  mkdirSync(workspace);
  const remote = (path: string) => address.replace('http:', 'vscode-remote:') + path;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(installedExtension(home))],
    ['extensionTestsPath', remote(await bundleApiSuite(home))],
  ]);
  const page = await browser.newPage();
  try {
    const suite = new EventEmitter();
    const exit = once(suite, 'exit', { signal: AbortSignal.timeout(300_000) });
    await page.exposeFunction('codeAutomationLog', (type: string, words: unknown[]) => {
      const message = words.join(' ');
      if (type === 'error' && !HARMLESS.test(message)) context.diagnostic(message);
    });
    await page.exposeFunction('codeAutomationExit', () => suite.emit('exit'));
    await page.goto(`${address}/?${new URLSearchParams({ folder: workspace, payload })}`, {
      timeout: 120_000,
    });
    await exit;
  } finally {
    await page.close();
  }
  const results = readApiResults(home);
  assert.notEqual(results.length, 0);
  for (const { name, error } of results)
    await context.test(name, () => assert.equal(error, undefined, error));
});
