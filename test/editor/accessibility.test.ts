import assert from 'node:assert/strict';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { BOAT, endless, WEATHER } from './support/formulas';
import { accessibilityProblems, button, showTab, solve } from './support/panel';

async function expectAccessible(editor: Editor, tab: string, content: string): Promise<void> {
  await showTab(editor, tab);
  await editor.panel.locator(content).first().waitFor();
  assert.deepEqual(await accessibilityProblems(editor), [], tab);
}

editorTest('the views of a conflict pass axe-core in each kind of theme', async (editor) => {
  await solve(editor, 'accessible-core.cnf', BOAT, 'Unsatisfiable');
  await editor.panel.getByText('The reason was checked').waitFor();
  for (const theme of ['Light Modern', 'Dark High Contrast', 'Dark Modern'] as const) {
    await editor.setTheme(theme);
    await editor.panel.locator(`body[data-vscode-theme-name="${theme}"]`).waitFor();
    await expectAccessible(editor, 'Core', '.logic');
    await expectAccessible(editor, 'Repairs', '.logic');
    await showTab(editor, 'Explanation');
    await expectAccessible(editor, 'Reason', '.step');
    await expectAccessible(editor, 'Steps', '.step');
    await expectAccessible(editor, 'Graph', '.node');
  }
});

editorTest('the Model view passes axe-core', async (editor) => {
  await solve(editor, 'accessible-model.cnf', WEATHER, 'Satisfiable');
  await button(editor, 'Pin Rain true').click();
  await button(editor, 'Stop assuming Rain').waitFor();
  await button(editor, 'Backbone').click();
  await expectAccessible(editor, 'Model', '.codicon-lock');
  await button(editor, 'Pin Sun true').click();
  await expectAccessible(editor, 'Model', '.clash');
});

editorTest('the Search view passes axe-core', async (editor) => {
  await solve(editor, 'accessible-search.cnf', endless(), 'Solving');
  await editor.panel.locator('canvas').first().waitFor();
  await button(editor, 'Pause').click();
  await editor.panel.getByText('Steer this search').click();
  await expectAccessible(editor, 'Charts', 'canvas');
  await expectAccessible(editor, 'Activity', '.row .bar');
  await expectAccessible(editor, 'Learnt clauses', '.logic');
  await button(editor, 'Stop').click();
  await editor.verdict('Undecided');
});
