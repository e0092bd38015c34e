import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { fixed, named, product, range, sudoku } from '../support/indexed-formulas';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { accessibilityProblems, button, solve } from './support/panel';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

function cell({ panel }: Editor, name: string | RegExp): Locator {
  return panel.getByRole('gridcell', { name, exact: true });
}

async function press({ page }: Editor, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

editorTest('a Sudoku opens as a grid, and typing a digit pins its cell', async (editor) => {
  await solve(editor, 'sudoku.cnf', sudoku(3, '53..7'), 'Satisfiable');
  await cell(editor, 'r1c1=*: 5').click();
  await press(editor, 'ArrowDown', 'ArrowRight', '7');
  await cell(editor, 'r2c2=*: 7, pinned 7').waitFor();
  await press(editor, '5');
  await editor.panel.getByText('No model has').waitFor();
  await press(editor, '4');
  await cell(editor, 'r2c2=*: 4, pinned 4').waitFor();
  for (const theme of ['Light Modern', 'Dark High Contrast', 'Dark Modern'] as const) {
    await editor.setTheme(theme);
    await editor.panel.locator(`body[data-vscode-theme-name="${theme}"]`).waitFor();
    assert.deepEqual(await accessibilityProblems(editor), [], theme);
  }
  await editor.panel.getByRole('combobox', { name: 'Pin r2c2=*' }).selectOption('Not pinned');
  await cell(editor, /^r2c2=\*: \d$/).waitFor();
});

editorTest("a roster's axes swap, and its helpers show when asked for", async (editor) => {
  const names = product(['Ana', 'Ben', 'Cho'], DAYS, '*_*');
  const text = named(
    names,
    (variable) => [[variable('Ana_Mon')], [variable('Ana_Tue')], [variable('Ben_Tue')]],
    5,
  );
  await solve(editor, 'roster.cnf', text, 'Satisfiable');
  await editor.panel.getByRole('rowheader', { name: 'Cho' }).waitFor();
  await button(editor, 'Swap Rows and Columns').click();
  await editor.panel.getByRole('columnheader', { name: 'Cho' }).waitFor();
  await cell(editor, 'Ana_Mon: true').click();
  await press(editor, 'End', 'f');
  await cell(editor, 'Cho_Mon: false, pinned false').waitFor();
  await button(editor, 'Pin true').click();
  await cell(editor, 'Cho_Mon: true, pinned true').waitFor();
  assert.deepEqual(await accessibilityProblems(editor), []);
  await button(editor, 'Helpers').click();
  await cell(editor, /^26: /).waitFor();
});

editorTest(
  'of a 100 × 100 grid only the cells in view are drawn, and it fits as a picture',
  async (editor) => {
    const names = product(range(100), range(100), 'x[*][*]');
    await solve(
      editor,
      'large-grid.cnf',
      fixed(names, (_, at) => at % 7 === 3),
      'Satisfiable',
    );
    await cell(editor, 'x[0][3]: true').click();
    await press(editor, 'Control+End');
    await editor.panel.getByRole('gridcell', { name: 'x[99][99]: true', selected: true }).waitFor();
    const [sheet, header] = await Promise.all(
      [editor.panel.getByRole('grid'), editor.panel.getByRole('rowheader', { name: '99' })].map((part) =>
        part.boundingBox(),
      ),
    );
    assert.ok(sheet && header && Math.abs(sheet.x - header.x) < 1, 'the row headers stay in view');
    assert.ok((await editor.panel.getByRole('gridcell').count()) < 3000);
    await button(editor, 'Fit to Panel').click();
    const picture = editor.panel.getByRole('img', { name: /100 × 100 cells/ });
    await picture.waitFor();
    assert.deepEqual(await accessibilityProblems(editor), []);
    await picture.click();
    await editor.panel.getByRole('gridcell', { name: /^x\[(49|50)\]\[(49|50)\]/, selected: true }).waitFor();
  },
);
