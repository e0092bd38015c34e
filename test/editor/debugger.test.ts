import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';

async function expectTrail(editor: Editor, names: string[]) {
  const frames = editor.page.locator('.debug-call-stack .stack-frame .label');
  await eventually(async () =>
    assert.deepEqual((await frames.allTextContents()).slice(0, names.length), names),
  );
}

async function press(editor: Editor, button: string) {
  await editor.page
    .locator('.debug-toolbar')
    .getByRole('button', { name: new RegExp(`^${button}`) })
    .click();
}

async function type(editor: Editor, text: string, answer: string | RegExp) {
  await editor.page.locator('.repl-input-wrapper .monaco-editor.focused').waitFor();
  await editor.page.keyboard.insertText(text);
  await editor.page.keyboard.press('Enter');
  await editor.page.locator('.repl').getByText(answer).last().waitFor();
}

/** The window is shared, so no session, breakpoint or view may stay behind. */
async function leave(editor: Editor) {
  if (await editor.page.locator('.debug-toolbar').isVisible()) await press(editor, 'Stop');
  await editor.command('Remove All Breakpoints');
  await editor.command('View: Show Explorer');
  if (await editor.page.locator('.part.panel').isVisible())
    await editor.command('View: Toggle Panel Visibility');
}

function debuggerTest(name: string, body: (editor: Editor) => Promise<void>) {
  editorTest(name, async (editor, context) => {
    context.after(() => leave(editor));
    await editor.openExample('garden-party.cnf');
    await body(editor);
  });
}

debuggerTest(
  'F5 stops at a breakpoint on a clause, with the trail and the graph, and ends in the panel',
  async (editor) => {
    const { page, panel } = editor;
    // The keys must not come before the editor is ready for the file.
    await page.locator('.codelens-decoration', { hasText: 'Solve' }).waitFor();
    await editor.goTo(22);
    await page.keyboard.press('F9');
    await page.locator('.monaco-editor .codicon-debug-breakpoint').waitFor();
    await page.keyboard.press('F5');
    await expectTrail(editor, ['Start of the search']);
    await press(editor, 'Continue');
    const levelOne = ['Wet at level 1', 'Rain at level 1, decided'];
    await expectTrail(editor, [
      'Conflict at level 3',
      'Tent at level 3',
      'Grill at level 3',
      'Garden at level 3',
    ]);
    await panel.getByRole('heading', { name: 'Conflict 1, at level 3' }).waitFor();
    assert.deepEqual(await panel.getByRole('definition').allTextContents(), [
      'Guests',
      '¬Wet ∨ ¬Guests',
      'level 1',
    ]);
    assert.equal(await panel.locator('.node.uip title').textContent(), 'Guests');
    assert.equal(await panel.locator('.edge.cut').count(), 3);
    assert.equal(await panel.locator('.resolution li').count(), 4);

    const grill = page.locator('.view-line span span', { hasText: /^-8$/ });
    await eventually(async () => {
      assert.match(await grill.evaluate((span) => getComputedStyle(span).textDecorationLine), /line-through/);
    });
    await grill.hover();
    await page
      .locator('.debug-hover-widget')
      .getByText('¬Grill is false at level 3, forced by line 19')
      .waitFor();

    await press(editor, 'Step Over');
    await expectTrail(editor, ['¬Guests at level 1', ...levelOne]);
    await page.locator('.tab.active', { hasText: 'Learnt clause 1.cnf' }).waitFor();
    await press(editor, 'Step Back');
    await expectTrail(editor, ['Conflict at level 3']);
    await editor.command('Remove All Breakpoints');
    await press(editor, 'Continue');
    await editor.verdict('Satisfiable');
    await page.locator('.tab', { hasText: 'Learnt clause' }).waitFor({ state: 'detached' });
  },
);

debuggerTest(
  'the command starts a search that the console steers, and Restart takes an edit',
  async (editor) => {
    await editor.command('DIMACS: Step Through the Search');
    await expectTrail(editor, ['Start of the search']);
    await editor.page.locator('.repl-input-wrapper').click();
    await type(editor, 'decide Guests', 'Decided Guests at level 1.');
    await expectTrail(editor, ['Guests at level 1, decided']);
    await type(editor, 'why Guests', 'Guests is true at level 1, decided.');
    await press(editor, 'Step Into');
    await expectTrail(editor, ['Garden at level 1', 'Guests at level 1, decided']);

    await editor.page.locator('.editor-instance .view-lines').first().click();
    await editor.page.keyboard.press('Control+End');
    await editor.page.keyboard.insertText('-1 0');
    await editor.page.locator('.repl').getByText('The file has changed').waitFor();
    await press(editor, 'Restart');
    await expectTrail(editor, ['Start of the search']);
    await press(editor, 'Step Into');
    await expectTrail(editor, ['¬Rain at level 0']);
  },
);

editorTest('a launch.json takes an untitled file, with F5 and with Ctrl+F5', async (editor, context) => {
  const { page, panel } = editor;
  const name = 'Assume 2';
  const configuration = { type: 'dimacs', request: 'launch', name, program: '${file}', assumptions: [2] };
  const path = editor.write('.vscode/launch.json', JSON.stringify({ configurations: [configuration] }));
  context.after(async () => {
    rmSync(path);
    await leave(editor);
  });
  await editor.command('DIMACS: New File');
  await page.locator('.codelens-decoration', { hasText: 'Solve' }).waitFor();
  await editor.command('View: Show Run and Debug');
  await page.locator('.start-debug-action-item').getByText(name).first().waitFor({ state: 'attached' });
  await page.locator('.editor-instance .view-lines').click();
  await page.keyboard.insertText('1 -2 0');
  await page.keyboard.press('Control+F5');
  await panel.getByRole('button', { name: 'Stop assuming 2' }).waitFor();
  await page.keyboard.press('F5');
  await expectTrail(editor, ['Start of the search']);
  await press(editor, 'Step Over');
  await expectTrail(editor, ['1 at level 1', '2 at level 1, assumed']);
});
