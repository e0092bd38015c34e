import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { button, modelOf, showTab, solve } from './support/panel';

const MARKUP = '<img src=x onerror=alert(1)>';
const FORMULA = '=1+1';
const TEXT = `c 1 ${MARKUP}\nc 2 ${FORMULA}\np cnf 2 2\nc <b>Heading</b>\n-1 2 0\n1 0\n`;

async function expectAsText({ panel }: Editor, part: string): Promise<void> {
  await eventually(async () => {
    const text = (await panel.locator(part).allTextContents()).join(' ');
    assert.ok(text.includes(MARKUP) && text.includes(FORMULA), text);
  });
  assert.equal(await panel.locator('img, b').count(), 0);
}

editorTest('names that look like markup stay text in every view', async (editor) => {
  await solve(editor, '<i>markup.cnf', TEXT, 'Satisfiable');
  await editor.panel.getByText('<i>markup.cnf').waitFor();
  await eventually(async () => assert.deepEqual(await modelOf(editor), { [MARKUP]: true, [FORMULA]: true }));
  await button(editor, 'List').click();
  await expectAsText(editor, '.models');
  await showTab(editor, 'Variables');
  await button(editor, `Pin ${FORMULA} false`).click();
  await editor.verdict('Unsatisfiable');
  await showTab(editor, 'Core');
  await expectAsText(editor, '.constraints');
  await editor.panel.getByText('<b>Heading</b>').waitFor();
  await showTab(editor, 'Repairs');
  await expectAsText(editor, '.repair');
  await showTab(editor, 'Explanation');
  await expectAsText(editor, '.steps');
  await button(editor, 'Copy as Markdown').click();
  await eventually(async () => {
    const markdown: string = await editor.page.evaluate('navigator.clipboard.readText()');
    assert.match(markdown, /onerror/);
    assert.doesNotMatch(markdown.replace(/\\./g, ''), /<img/);
  });
  await showTab(editor, 'Graph');
  await expectAsText(editor, '.graph');
});

editorTest('such names stay text in a hover and in a saved CSV file', async (editor) => {
  const { page } = editor;
  await solve(editor, 'saved.cnf', TEXT, 'Satisfiable');
  await editor.command('View: Focus First Editor Group');
  for (const key of ['Control+End', 'ArrowUp']) await page.keyboard.press(key);
  await editor.command('Show or Focus Hover');
  await page.locator('.monaco-hover').getByText(MARKUP).first().waitFor();
  assert.equal(await page.locator('.monaco-hover img').count(), 0);

  await button(editor, 'Save Model...').click();
  await editor.pick('CSV');
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const table = await eventually(() => readFileSync(join(editor.workspace, 'saved.model.csv'), 'utf8'));
  assert.ok(table.includes(FORMULA));
  assert.doesNotMatch(table, /(^|,)"?=/m);
});
