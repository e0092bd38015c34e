/** The packaged extension without `main`, as vscode.dev runs it. Its files are then on no disk that it can reach. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Editor } from './support/editor';
import { browserTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { BOAT, endless, WEATHER } from './support/formulas';
import { setExternalSolver } from './support/machine-settings';
import { button, rowsOf, solve } from './support/panel';

async function solveFromExplorer(editor: Editor, name: string): Promise<void> {
  await editor.command('Refresh Explorer');
  await editor.page.locator('.explorer-folders-view').getByText(name).click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: /^Solve$/ }).hover();
  await editor.page.keyboard.press('Enter');
}

browserTest('a fault gets a diagnostic, from a server that is a web worker', async (editor) => {
  await editor.open('faulty.cnf', 'p cnf 2 1\n1 2.5 0\n');
  await editor.page.locator('.squiggly-error').first().waitFor();
  const names = await Promise.all(
    editor.page.workers().map((worker) => worker.evaluate('self.name').catch(String)),
  );
  assert.ok(
    names.some((name) => /Clausal language server/.test(String(name))),
    names.join(),
  );
});

browserTest('a solve has its core and explanation, and its proof can be saved', async (editor) => {
  await solve(editor, 'boat.cnf', BOAT, 'Unsatisfiable');
  await editor.panel.getByText('Proof checked').waitFor();
  await editor.panel.getByText('The reason was checked').waitFor();
  await editor.command('DIMACS: Explain Why Unsatisfiable');
  await editor.panel.getByRole('tab', { name: 'Explanation', selected: true }).waitFor();
  await editor.panel
    .getByText(/Sail → Mast/)
    .first()
    .waitFor();
  await editor.panel.getByRole('tab', { name: /^Core/ }).click();
  await eventually(async () =>
    assert.match((await rowsOf(editor, 'Core')).join(), /Line 8.*Line 9.*Line 11/),
  );

  await editor.command('DIMACS: Save Proof...');
  await editor.pick('DRAT');
  await editor.page.locator('.quick-input-widget').getByText('Save as DRAT').waitFor();
  await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await eventually(() => assert.match(readFileSync(join(editor.workspace, 'boat.drat'), 'utf8'), /^0$/m));
});

browserTest('Stop ends a hard search', async (editor) => {
  await solve(editor, 'hard.cnf', endless(), 'Solving');
  await editor.panel.locator('.counters [title$=conflicts]').waitFor();
  await button(editor, 'Stop').click();
  await editor.verdict('Undecided');
  await editor.panel.getByText('Stopped.').waitFor();
});

browserTest('the debugger steps through an example', async (editor) => {
  const { page } = editor;
  await editor.command('DIMACS: Open an Example...');
  await editor.pick('garden-party.cnf');
  await page.locator('.codelens-decoration', { hasText: 'Solve' }).waitFor();
  await editor.openExample('garden-party.cnf');
  await page.locator('.codelens-decoration', { hasText: 'Solve' }).waitFor();
  await page.keyboard.press('F5');
  const frames = page.locator('.debug-call-stack .stack-frame');
  const toolbar = page.locator('.debug-toolbar');
  await frames.getByText('Start of the search').waitFor();
  await toolbar.getByRole('button', { name: /^Step Into/ }).click();
  await frames.getByText('Rain at level 1, decided').waitFor();
  await page.locator('.debug-top-stack-frame-line').waitFor();
  await toolbar.getByRole('button', { name: /^Stop/ }).click();
  await editor.command('View: Show Explorer');
  await editor.command('View: Toggle Panel Visibility');
});

browserTest('a gzip archive is solved, and an xz archive gets the way out', async (editor) => {
  editor.write('packed.cnf.gz', gzipSync(BOAT));
  editor.write('packed.cnf.xz', execFileSync('xz', { input: BOAT }));
  await solveFromExplorer(editor, 'packed.cnf.gz');
  await editor.verdict('Unsatisfiable');
  await solveFromExplorer(editor, 'packed.cnf.xz');
  await editor.panel
    .getByRole('alert')
    .getByText(/packed with xz.*Unpack it first/)
    .waitFor();
});

browserTest('a file that is too large is refused, with its size and the limit', async (editor) => {
  truncateSync(editor.write('huge.cnf.gz', ''), 250e6);
  await solveFromExplorer(editor, 'huge.cnf.gz');
  await editor.notification(/huge.cnf.gz has 250 MB, and the limit in a browser .* is 200 MB/);
});

browserTest('an external solver is said not to run', async (editor, context) => {
  context.after(() => setExternalSolver(editor, []));
  setExternalSolver(editor, ['cadical']);
  await editor.open('outside.cnf', WEATHER);
  await eventually(async () => {
    await editor.command('DIMACS: Solve');
    await editor.panel
      .getByRole('alert')
      .getByText("cadical can't run in a browser")
      .waitFor({ timeout: 3000 });
  });
});
