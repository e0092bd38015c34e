import assert from 'node:assert/strict';
import { BOAT, WEATHER } from '../lsp/solving/formulas';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { setExternalSolver } from './support/machine-settings';
import { button, modelOf, solve } from './support/panel';

/** The lines, from 0, that have a painted part or a dimmed start. The whole file must be in view. */
function linesWith({ page }: Editor, mark: 'paint' | 'dimming'): Promise<number[]> {
  return page
    .locator('.editor-instance .monaco-editor')
    .first()
    .evaluate((root, mark) => {
      const lines = [...root.querySelectorAll<HTMLElement>('.view-lines > .view-line')].sort(
        (one, other) => one.offsetTop - other.offsetTop,
      );
      const painted = [...root.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')].map(
        (part) => part.parentElement.offsetTop,
      );
      return [...lines.keys()].filter((index) =>
        mark === 'paint'
          ? painted.includes(lines[index].offsetTop)
          : getComputedStyle(lines[index].querySelector('span > span:not(:empty)') ?? root).opacity !== '1',
      );
    }, mark);
}

editorTest('the core is painted, the rest can be dimmed, and the paint follows an edit', async (editor) => {
  await solve(editor, 'painted.cnf', BOAT, 'Unsatisfiable');
  const expectLines = (mark, lines) =>
    eventually(async () => assert.deepEqual(await linesWith(editor, mark), lines));
  await expectLines('paint', [6, 8, 10]);
  await editor.command('DIMACS: Toggle Dimming Outside the Core');
  await expectLines('dimming', [0, 1, 2, 3, 4, 5, 7, 9]);
  await editor.command('DIMACS: Toggle Dimming Outside the Core');
  await expectLines('dimming', []);
  for (const key of ['F4', 'F4']) await editor.page.keyboard.press(key, { delay: 100 });
  await editor.page.locator('.statusbar').getByText('Ln 9,').waitFor();
  await editor.page.keyboard.insertText('3 ');
  await expectLines('paint', [6, 10]);
  for (const key of ['Control+Home', 'Enter']) await editor.page.keyboard.press(key);
  await expectLines('paint', [7, 11]);
});

editorTest('typed assumptions hold, and Solve Again keeps them by name', async (editor) => {
  await editor.open('assumed.cnf', WEATHER);
  await editor.command('DIMACS: Solve with Assumptions...');
  await editor.answer('-Hat');
  await editor.verdict('Satisfiable');
  const expected = { Rain: true, Wet: true, Roof: false, Hat: false, Coat: true };
  await eventually(async () => assert.deepEqual(await modelOf(editor), expected));
  editor.write('assumed.cnf', WEATHER.replace('c 4 Hat\nc 5 Coat', 'c 4 Coat\nc 5 Hat'));
  await editor.panel.getByText('Out of date.').waitFor();
  await button(editor, 'Solve Again').first().click();
  await eventually(async () =>
    assert.deepEqual(Object.entries(await modelOf(editor)).slice(3), [
      ['Coat', true],
      ['Hat', false],
    ]),
  );
});

editorTest('the external solver of the settings answers, and its log has a channel', async (editor) => {
  const script = 'console.log("c greetings\\ns SATISFIABLE\\nv 1 2 -3 4 5 0")';
  const solveUntil = (state: 'visible' | 'hidden') =>
    eventually(async () => {
      await button(editor, 'Solve Again').first().click();
      await editor.verdict('Satisfiable');
      await editor.panel.getByText(/^by node/).waitFor({ state, timeout: 2000 });
    });
  await solve(editor, 'external.cnf', WEATHER, 'Satisfiable');
  setExternalSolver(editor, [process.execPath, '-e', script, '{formula}']);
  try {
    await solveUntil('visible');
    // Code-OSS from npm lacks the native logger behind output channels, so the channel stays empty there.
    await eventually(async () =>
      assert.match(
        await editor.page.locator('.part.panel select').first().inputValue(),
        /Clausal External Solver/,
      ),
    );
    await editor.command('View: Toggle Panel Visibility');
  } finally {
    setExternalSolver(editor, []);
  }
  await solveUntil('hidden');
});
