import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { editorTest } from './support/editor-test';
import { accessibilityProblems, button, solve } from './support/panel';

const COLLIDING = readFileSync('test/fixtures/cases/101-helpers-reused.cnf', 'utf8');

editorTest('the panel leads with helpers that collide, and its button mends the file', async (editor) => {
  await solve(editor, 'colliding.cnf', COLLIDING, 'Unsatisfiable');
  await editor.panel.getByRole('alert').getByText('6 counters were given the same ones').waitFor();
  await editor.page.locator('.squiggly-warning').first().waitFor();
  assert.deepEqual(await accessibilityProblems(editor), []);
  await button(editor, 'Number the Helpers Apart').click();
  await editor.panel.getByRole('rowheader', { name: 'Cy' }).waitFor();
  await editor.page.locator('.squiggly-warning').first().waitFor({ state: 'detached' });
});

editorTest('Go to Symbol lists the recovered constraints', async (editor) => {
  await solve(editor, 'symbols.cnf', COLLIDING, 'Unsatisfiable');
  await editor.page.locator('.view-line', { hasText: 'p cnf' }).first().click();
  await editor.page.keyboard.press('Control+Shift+O');
  await editor.page
    .locator('.quick-input-list')
    .getByText('exactly 1 of Bo_Mon, Bo_Tue and Bo_Wed')
    .waitFor();
  await editor.page.keyboard.press('Escape');
});
