import assert from 'node:assert/strict';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';

const NAMED = 'c 1 Sail\nc 2 Flag\nc 3 Mast\np cnf 3 2\n-1 -2 3 0\n1 0\n';

/** The lines as they are drawn, inlay hints included. */
function expectLines(editor: Editor, from: number, expected: string[]) {
  return eventually(async () => {
    const lines = (await editor.visibleLines()).map((line) => line.replace(/\s+/g, ' '));
    assert.deepEqual(lines.slice(from - 1, from - 1 + expected.length), expected);
  });
}

function lens({ page }: Editor, text: string) {
  return page.locator('.codelens-decoration a', { hasText: text });
}

async function openAt(editor: Editor, name: string, text: string, line: number, column?: number) {
  await editor.open(name, text);
  await lens(editor, 'Solve').waitFor();
  await editor.goTo(line, column);
}

editorTest('inlay hints name the literals, and completion turns a name into its number', async (editor) => {
  await openAt(editor, 'completion.cnf', NAMED, 7);
  await expectLines(editor, 5, ['-1¬Sail -2¬Flag 3Mast 0', '1Sail 0']);
  await editor.page.keyboard.type('-Sa', { delay: 50 });
  await editor.page.locator('.suggest-widget.visible').getByText('Sail').waitFor();
  await editor.page.keyboard.press('Enter');
  await editor.page.keyboard.type(' 0');
  await expectLines(editor, 7, ['-1¬Sail 0']);
  await lens(editor, 'Unsatisfiable').waitFor();
});

editorTest('hover gives the clause as logic, and after Solve the value', async (editor) => {
  await openAt(editor, 'hover.cnf', NAMED, 5, 2);
  await lens(editor, 'Solve').click();
  await editor.verdict('Satisfiable');
  await editor.command('View: Focus First Editor Group');
  await editor.command('Show or Focus Hover');
  const hover = editor.page.locator('.monaco-hover', { hasText: 'Variable 1: Sail' });
  await hover.getByText('Clause 1: Sail ∧ Flag → Mast').waitFor();
  await hover.getByText('true in the current model').waitFor();
});

editorTest('a quick fix corrects the header', async (editor) => {
  await openAt(editor, 'fix.cnf', 'p cnf 2 1\n1 2 0\n-1 0\n', 1);
  await editor.page.locator('.squiggly-warning').waitFor();
  await editor.page.keyboard.press('Control+.');
  await editor.page.locator('.action-widget').getByText('Change the header to "p cnf 2 2"').waitFor();
  await editor.page.keyboard.press('Enter');
  await expectLines(editor, 1, ['p cnf 2 2']);
  await editor.page.locator('.squiggly-warning').waitFor({ state: 'detached' });
});

editorTest('Insert Constraint fills an empty file, and one undo empties it', async (editor) => {
  await editor.open('insert.cnf', '');
  await lens(editor, 'Insert Constraint').click();
  await editor.answer('Rain ->');
  await editor.page.locator('.quick-input-message', { hasText: 'A name is missing' }).waitFor();
  await editor.answer('Rain -> Wet');
  await expectLines(editor, 1, ['c 1 Rain', 'c 2 Wet', 'p cnf 2 1', 'c Rain -> Wet', '-1¬Rain 2Wet 0']);
  await editor.page.keyboard.press('Control+z');
  await eventually(async () => assert.deepEqual(await editor.visibleLines(), ['']));
});
