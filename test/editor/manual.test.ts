import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installedExtension } from '../../scripts/editor/serve.mjs';
import { filesUnder } from '../../scripts/support/files.mjs';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';

editorTest('the package holds every page and picture that its manual points to', async ({ served }) => {
  const folder = installedExtension(served.home);
  const pages = [join(folder, 'readme.md'), ...filesUnder(join(folder, 'docs'), '.md')];
  const targets = pages.flatMap((page) => {
    const prose = readFileSync(page, 'utf8').replace(/```.*?```|`[^`\n]*`/gs, '');
    return [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, path]) => join(dirname(page), path));
  });
  assert.ok(targets.some((path) => path.endsWith('.png')));
  assert.deepEqual(
    targets.filter((path) => !existsSync(path)),
    [],
  );
});

editorTest('Open Manual shows the picture, and follows a link', async (editor) => {
  await editor.command('DIMACS: Open Manual');
  const picture = editor.panel.locator('img').first();
  await picture.waitFor({ timeout: 90_000 });
  await eventually(async () =>
    assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0)),
  );
  await editor.panel.locator('a[href*="docs/editor.md"]').first().click();
  await editor.page.locator('.tab.active', { hasText: 'editor.md' }).waitFor();
});
