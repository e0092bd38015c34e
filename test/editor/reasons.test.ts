import assert from 'node:assert/strict';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { accessibilityProblems, button, rowsOf, showTab, solve } from './support/panel';

editorTest('from a counting reason to its line, through a raised bound, to satisfiable', async (editor) => {
  const { panel, page } = editor;
  await editor.openExample('on-call.cnf');
  await editor.command('DIMACS: Solve');
  await panel.getByText('21 are needed, and there is room for 20').waitFor();
  await panel.getByRole('figure', { name: '21 needed, room for 20: 1 short' }).waitFor();
  await panel.getByRole('button', { name: 'lines 87–107' }).click();
  await page.locator('.statusbar').getByText('Ln 87, Col 1').waitFor();

  await showTab(editor, 'Core');
  await panel.getByText(/Minimal core: 25 constraints in [\d,]+ clauses/).waitFor();
  await panel.getByRole('grid', { name: 'Core' }).press('End');
  const lastRow = async () => (await rowsOf(editor, 'Core')).at(-1)?.join(': ') ?? '';
  await eventually(async () =>
    assert.match(await lastRow(), /^Lines \d+–\d+: at most 4 of Dev_Night1 … Dev_Night21$/),
  );
  await button(editor, 'List Each Clause').click();
  await panel.getByRole('grid', { name: 'Core' }).press('End');
  await eventually(async () => assert.match(await lastRow(), /^Line \d+: ¬\(Dev_Night21 ∧ \d+\)$/));

  await showTab(editor, 'Repairs');
  const limit = panel.getByRole('group', { name: /at most 4 of Dev_Night1/ });
  await button(editor, 'Apply repair 10').waitFor();
  assert.deepEqual(await accessibilityProblems(editor), []);
  await limit.getByRole('button', { name: 'Raise to 5' }).click();
  await editor.verdict('Satisfiable');

  await editor.command('View: Focus First Editor Group');
  await page.keyboard.press('Control+Z');
  await editor.command('DIMACS: Solve');
  await editor.verdict('Unsatisfiable');
});

editorTest('a written bound is raised in its place', async (editor) => {
  await solve(editor, 'written.cnf', 'p cnf+ 4 3\n1 2 3 4 <= 1\n1 0\n2 0\n', 'Unsatisfiable');
  await showTab(editor, 'Repairs');
  await button(editor, 'Apply repair 3').waitFor();
  await button(editor, 'Raise to 2').click();
  await editor.verdict('Satisfiable');
  assert.equal((await editor.visibleLines())[1], '1 2 3 4 <= 2');
});
