import assert from 'node:assert/strict';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { BOAT, WEATHER } from './support/formulas';
import { button, expectRows, modelOf, rowsOf, showTab, solve } from './support/panel';

editorTest('from unsatisfiable, through the explanation and a repair, to satisfiable', async (editor) => {
  const { panel, page } = editor;
  await solve(editor, 'repaired.cnf', BOAT, 'Unsatisfiable');
  const before = await editor.visibleLines();
  await editor.command('DIMACS: Explain Why Unsatisfiable');
  await showTab(editor, 'Steps');
  await eventually(async () =>
    assert.match((await rowsOf(editor, 'Steps')).join(' '), /Sail → Mast.*contradiction/is),
  );
  await panel.getByRole('button', { name: /^line 9$/i }).click();
  await page.locator('.statusbar').getByText('Ln 9, Col 1').waitFor();
  await showTab(editor, 'Graph');
  await panel.locator('.graph .contradiction').waitFor();

  await showTab(editor, 'Repairs');
  await button(editor, 'Apply repair 3').waitFor();
  const repairs = await eventually(async () => {
    const lines = await Promise.all(
      [1, 2, 3].map(async (number) => (await rowsOf(editor, `Repair ${number}`)).at(-1)?.[0]),
    );
    assert.deepEqual(lines.toSorted(), ['Line 11', 'Line 8', 'Line 9']);
    return lines;
  });
  await button(editor, `Apply repair ${repairs.indexOf('Line 11') + 1}`).click();
  await editor.verdict('Satisfiable');
  await eventually(async () => assert.equal((await modelOf(editor)).Mast, true));
  const after = await editor.visibleLines();
  assert.equal(after[4], 'p cnf 4 4');
  assert.match(after[10], /^c .*-2 0$/);

  await editor.command('View: Focus First Editor Group');
  await page.keyboard.press('Control+Z');
  await eventually(async () => assert.deepEqual(await editor.visibleLines(), before));
});

editorTest('a case of an explanation folds and unfolds by keyboard', async (editor) => {
  const text = 'c 1 Rain\nc 2 Wind\np cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n';
  await solve(editor, 'cases.cnf', text, 'Unsatisfiable');
  await showTab(editor, 'Steps');
  const inner = editor.panel.locator('.row[aria-level="2"]').first();
  await inner.waitFor();
  const steps = editor.panel.getByRole('treegrid');
  await steps.press('Home');
  await editor.panel.getByRole('row', { name: /Suppose/, selected: true, expanded: true }).waitFor();
  await steps.press('ArrowLeft');
  await inner.waitFor({ state: 'detached' });
  await steps.press('ArrowRight');
  await inner.waitFor();
});

editorTest('a pin changes the model, and pins that clash are named and explained', async (editor) => {
  const text = 'c 1 Rain\nc 2 Wet\nc 3 Wind\np cnf 3 1\n-1 2 0\n';
  await solve(editor, 'pins.cnf', text, 'Satisfiable');
  await button(editor, 'Pin Wind true').click();
  await button(editor, 'Pin Rain true').click();
  await eventually(async () =>
    assert.deepEqual(await modelOf(editor), { Rain: true, Wet: true, Wind: true }),
  );
  await button(editor, 'Pin Wet false').click();
  await editor.verdict('Unsatisfiable');
  const clash = editor.panel.getByRole('alert').locator('.chip');
  await eventually(async () => assert.deepEqual((await clash.allTextContents()).sort(), ['Rain', '¬Wet']));
  await button(editor, 'Show Why').click();
  await eventually(async () => assert.match((await rowsOf(editor, 'Reason')).join(' '), /You assume.*Rain → Wet/));
  await button(editor, 'Stop assuming Rain').click();
  await editor.verdict('Satisfiable');
  await eventually(async () =>
    assert.deepEqual(await modelOf(editor), { Rain: false, Wet: false, Wind: true }),
  );
});

editorTest('models are counted and listed, and a forced variable is explained', async (editor) => {
  const { panel } = editor;
  await solve(editor, 'weather.cnf', WEATHER, 'Satisfiable');
  await button(editor, 'Count').click();
  await panel.getByText('4 models.', { exact: true }).waitFor();
  await button(editor, 'List').click();
  await eventually(async () =>
    assert.equal(new Set((await rowsOf(editor, 'Models')).map(([, text]) => text)).size, 4),
  );
  await panel.getByRole('row', { name: /Rain.*Roof.*Wet/ }).click();
  await eventually(async () =>
    assert.deepEqual(await modelOf(editor), { Rain: true, Roof: true, Wet: true, Sun: false }),
  );
  await button(editor, 'Backbone').click();
  await button(editor, 'Forced only').click();
  await eventually(async () => assert.deepEqual(await modelOf(editor), { Wet: true, Sun: false }));
  await button(editor, 'Why is Sun forced?').click();
  await panel.getByText('Why Sun must be false').waitFor();
  await panel.getByText('So Sun is false in every model.').waitFor();
  await showTab(editor, 'Steps');
  await eventually(async () => assert.match((await rowsOf(editor, 'Steps')).join(' '), /line 8.*line 7/is));
});

editorTest('Check Assignment lists the lines that an assignment violates', async (editor) => {
  await editor.open('checked.cnf', WEATHER);
  await editor.command('DIMACS: Check Assignment...');
  await editor.page.locator('.quick-input-list').getByText('Type or paste it').click();
  await editor.answer('Sun Wet');
  await editor.verdict('Not a solution');
  await expectRows(editor, 'Violated constraints', [['Line 7', '¬(Sun ∧ Wet)']]);
});

editorTest('each query of an incremental file has its verdict, and can be opened', async (editor) => {
  await solve(editor, 'queries.icnf', 'p inccnf\n-1 2 0\na 1 0\na 1 -2 0\n', 'Satisfiable');
  await expectRows(editor, 'Queries', [
    ['1', '1', 'Satisfiable', '3'],
    ['2', '1, ¬2', 'Unsatisfiable', '4'],
  ]);
  await editor.panel.getByRole('gridcell', { name: 'Unsatisfiable' }).click();
  await editor.verdict('Unsatisfiable');
  await showTab(editor, 'Core');
  await expectRows(editor, 'Core', [['Line 2', '1 → 2']]);
});

editorTest('a bit vector shows as a number', async (editor) => {
  await solve(
    editor,
    'vector.cnf',
    'p cnf 2 2\n1 0\n2 0\nc pump::1::level!0@1#2 1 -2 FALSE TRUE\n',
    'Satisfiable',
  );
  await showTab(editor, 'Bit vectors');
  await expectRows(editor, 'Bit vectors', [['pump::1::level!0@1#2', '4', '9', '-7']]);
});
