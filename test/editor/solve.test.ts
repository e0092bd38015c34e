import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { BOAT, endless, pigeonholes } from './support/formulas';
import { button, expectRows, modelOf, rowsOf, showTab, solve } from './support/panel';

function chartPixels({ panel }: Editor): Promise<string> {
  const canvas = panel.getByRole('img', { name: 'Conflicts a second' }).locator('canvas');
  return canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
}

async function conflicts({ panel }: Editor): Promise<number> {
  const title = await panel.locator('.counters [title$=conflicts]').getAttribute('title');
  return Number(title?.replace(/\D/g, ''));
}

editorTest('Solve shows a checked model by name, which can be filtered and copied', async (editor) => {
  const text = 'c 1 Rain\nc 2 Roof\nc 3 Wet\np cnf 3 3\n1 0\n-2 0\n-1 2 3 0\n';
  await solve(editor, 'model.cnf', text, 'Satisfiable');
  await editor.panel.getByText('Model checked').waitFor();
  await eventually(async () =>
    assert.deepEqual(await modelOf(editor), { Rain: true, Roof: false, Wet: true }),
  );
  await button(editor, 'True only').click();
  await eventually(async () => assert.deepEqual(await modelOf(editor), { Rain: true, Wet: true }));
  await editor.panel.getByRole('textbox', { name: 'Filter' }).fill('r');
  await eventually(async () => assert.deepEqual(await modelOf(editor), { Rain: true }));
  await button(editor, 'Copy Model').click();
  await eventually(async () =>
    assert.match(await editor.page.evaluate('navigator.clipboard.readText()'), /^v 1 -2 3 0$/m),
  );
});

editorTest('Solve shows a minimal core in names, and a click goes to its line', async (editor) => {
  await solve(editor, 'core.cnf', BOAT, 'Unsatisfiable');
  await editor.panel.getByText('Proof checked').waitFor();
  await showTab(editor, 'Core');
  await editor.panel.getByText('Minimal core').waitFor();
  const core = [
    ['Rigging'],
    ['Line 8', 'Sail'],
    ['Line 9', 'Sail → Mast'],
    ['Low bridge'],
    ['Line 11', '¬Mast'],
  ];
  await expectRows(editor, 'Core', core);
  await editor.panel.getByRole('row', { name: 'Sail → Mast' }).click();
  await editor.page.locator('.statusbar').getByText('Ln 9, Col 1').waitFor();
  await editor.page.keyboard.type(' ');
  await editor.panel.getByRole('alert').getByText('Out of date').waitFor();
  await expectRows(editor, 'Core', core);
});

editorTest(
  'on a hard file the charts move, the search can be steered and paused, and Stop ends it',
  async (editor) => {
    const { panel } = editor;
    await solve(editor, 'hard.cnf', endless(), 'Solving');
    const [pixels, count] = [await chartPixels(editor), await conflicts(editor)];
    await eventually(async () => assert.notEqual(await chartPixels(editor), pixels));
    await eventually(async () => assert.ok((await conflicts(editor)) > count));
    await panel
      .locator('.bars')
      .getByText(/^Wire\d+$/)
      .first()
      .waitFor();

    await panel.getByText('Steer this search').click();
    await panel.getByRole('combobox', { name: 'Restarts' }).selectOption('luby');
    await panel.getByRole('list', { name: 'Your changes' }).getByText('luby').waitFor();
    await showTab(editor, 'Activity');
    await eventually(async () =>
      assert.match((await rowsOf(editor, 'Variables by activity'))[0].join(' '), /^1 Wire/),
    );
    await showTab(editor, 'Learnt clauses');
    await panel.getByRole('cell', { name: /Wire/ }).first().waitFor();

    await button(editor, 'Pause').click();
    await editor.verdict('Paused');
    const paused = await conflicts(editor);
    await showTab(editor, 'Charts');
    await chartPixels(editor);
    assert.equal(await conflicts(editor), paused);
    await button(editor, 'Resume').click();
    await eventually(async () => assert.ok((await conflicts(editor)) > paused));

    await button(editor, 'Stop').click();
    await editor.verdict('Undecided');
    await button(editor, 'Stop').waitFor({ state: 'detached' });
    await panel.getByText('Stopped.').waitFor();
  },
);

editorTest('typing and diagnostics go on during a solve', async (editor) => {
  await solve(editor, 'typing.cnf', endless(), 'Solving');
  await editor.command('View: Focus First Editor Group');
  await editor.page.keyboard.press('Control+End');
  await editor.page.keyboard.type('1 2.5 0');
  await editor.page.locator('.squiggly-error').first().waitFor();
  assert.ok((await editor.visibleLines()).some((line) => line.includes('2.5')));
  const count = await conflicts(editor);
  await eventually(async () => assert.ok((await conflicts(editor)) > count));
  await editor.command('DIMACS: Stop Solving');
  await editor.verdict('Undecided');
});

editorTest("a file that can't be solved gets its cause, with a way to its line", async (editor) => {
  await solve(editor, 'broken.cnf', 'p cnf 2 2\n1 2 0\n1 2.5 0\n', 'Not solved');
  await editor.panel.getByRole('alert').getByText('2.5').waitFor();
  await button(editor, 'Go to Line 3').click();
  await editor.page.locator('.statusbar').getByText('Ln 3, Col 1').waitFor();
});

editorTest('configurations are compared in a table, and the winner can be kept', async (editor) => {
  await editor.open('compared.cnf', pigeonholes(5));
  await editor.command('DIMACS: Compare Solver Configurations...');
  await editor.page.getByPlaceholder('What should differ').fill('seed');
  await editor.pick('seed');
  await editor.page.getByText('Values of seed').first().waitFor();
  await editor.answer('7 8');
  await editor.verdict('Comparison');
  for (const seed of [7, 8]) await editor.panel.getByRole('row', { name: `${seed} Unsatisfiable` }).waitFor();
  const winner = await editor.panel.locator('.finding strong').textContent();
  const settings = readFileSync(editor.settingsPath, 'utf8');
  await button(editor, 'Keep as Setting').click();
  await eventually(() => {
    const seed = JSON.parse(readFileSync(editor.settingsPath, 'utf8'))['dimacs.solver.seed'];
    assert.equal(`seed=${seed}`, winner);
  });
  writeFileSync(editor.settingsPath, settings);
});
