import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { BOAT, ENDLESS, WEATHER } from '../lsp/solving/formulas';
import { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { setExternalSolver } from './support/machine-settings';
import { languageServersOf } from './support/processes';

const spinner = (editor: Editor) => editor.page.locator('[id$="dimacs.status"] .codicon-modifier-spin');
const tab = (editor: Editor, name: string) => editor.page.locator('.tabs-container .tab', { hasText: name });
const inExplorer = (editor: Editor, name: string) => editor.page.getByRole('treeitem', { name, exact: true });

async function startEndless(editor: Editor, name: string) {
  await editor.open(name, ENDLESS);
  await editor.command('DIMACS: Solve');
  await editor.verdict('Solving');
  await spinner(editor).waitFor();
}

async function assertNextSolveWorks(editor: Editor, name: string) {
  await spinner(editor).waitFor({ state: 'hidden' });
  await editor.open(name, WEATHER);
  await editor.command('DIMACS: Solve');
  await editor.verdict('Satisfiable');
}

/** The menu takes no click in its first moments, so the keyboard chooses. */
async function fromExplorerMenu(editor: Editor, name: string, item: RegExp) {
  await editor.command('Refresh Explorer');
  await inExplorer(editor, name).click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: item }).hover();
  await editor.page.keyboard.press('Enter');
}

editorTest('a killed server ends its run, and the next Solve starts another', async (editor) => {
  await startEndless(editor, 'killed.cnf');
  for (let round = 0; round < 2; round++) {
    const [server, ...others] = languageServersOf(editor);
    assert.deepEqual(others, []);
    process.kill(server, 'SIGKILL');
    await editor.verdict('Interrupted');
    await spinner(editor).waitFor({ state: 'hidden' });
    await editor.panel.getByRole('button', { name: 'Solve Again' }).last().click();
    await editor.verdict('Solving');
  }
  await editor.command('DIMACS: Stop Solving');
  await assertNextSolveWorks(editor, 'after-kill.cnf');
  assert.equal(languageServersOf(editor).length, 1);
});

editorTest('an edit during a solve shows the banner, and closing the file stops the run', async (editor) => {
  await startEndless(editor, 'edited.cnf');
  await editor.page.keyboard.type('c typed\n');
  await editor.panel.getByText('The file has changed since it was solved.').waitFor();
  await editor.command('View: Revert and Close Editor');
  await editor.verdict('Undecided');
  await editor.panel.getByText('has been closed').waitFor();
  await assertNextSolveWorks(editor, 'after-close.cnf');
});

editorTest('renaming or deleting the file stops its run', async (editor) => {
  await startEndless(editor, 'renamed.cnf');
  await fromExplorerMenu(editor, 'renamed.cnf', /^Rename/);
  await editor.page.locator('.explorer-folders-view input').fill('new-name.cnf');
  await editor.page.keyboard.press('Enter');
  await editor.panel.getByText('moved or deleted').waitFor();
  await editor.verdict('Undecided');
  await editor.reset();
  await startEndless(editor, 'deleted.cnf');
  await fromExplorerMenu(editor, 'deleted.cnf', /^Delete/);
  await editor.page
    .getByRole('dialog')
    .getByRole('button', { name: /Delete|Trash/ })
    .click();
  await editor.panel.getByText('moved or deleted').waitFor();
  await assertNextSolveWorks(editor, 'after-delete.cnf');
});

editorTest(
  'a panel that is hidden or closed during a solve comes back with the run as it stands',
  async (editor) => {
    await startEndless(editor, 'hidden.cnf');
    await tab(editor, 'Clausal').click();
    await editor.open('cover.cnf', BOAT);
    await editor.page.locator('iframe.webview').waitFor({ state: 'hidden' });
    await tab(editor, 'Clausal').click();
    await editor.verdict('Solving');
    await tab(editor, 'Clausal').click({ button: 'middle' });
    await tab(editor, 'Clausal').waitFor({ state: 'hidden' });
    await editor.page.locator('[id$="dimacs.stop"]').click();
    await spinner(editor).waitFor({ state: 'hidden' });
    await tab(editor, 'hidden.cnf').click();
    await editor.command('DIMACS: Show Result');
    await editor.verdict('Undecided');
  },
);

editorTest('a compressed file is solved from the Explorer', async (editor) => {
  editor.write('packed.cnf.gz', gzipSync(BOAT));
  await fromExplorerMenu(editor, 'packed.cnf.gz', /^Solve$/);
  await editor.verdict('Unsatisfiable');
  await editor.panel.getByText('Rigging').waitFor();
});

editorTest('the live verdict in the status bar follows the typing', async (editor) => {
  await editor.open('live.cnf', '1 0\n');
  const status = editor.page.locator('[id$="dimacs.status"]');
  await status.getByText(/\bSatisfiable/).waitFor();
  await editor.page.keyboard.type('-1 0\n');
  await status.getByText('Unsatisfiable').waitFor();
});

test('in Restricted Mode Solve works without the external solver, and a reload restores the panel', async (context) => {
  const editor = await Editor.start({ isRestricted: true });
  context.after(() => editor.close());
  const marker = join(editor.workspace, 'has-run');
  setExternalSolver(editor, [process.execPath, '-e', 'fs.writeFileSync(process.argv[1], "")', marker]);
  await editor.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await editor.open('restricted.cnf', BOAT);
  await editor.command('DIMACS: Solve');
  await editor.verdict('Unsatisfiable');

  await startEndless(editor, 'reloaded.cnf');
  const [before] = languageServersOf(editor);
  await editor.command('Developer: Reload Window');
  await editor.verdict('No result');
  await editor.panel.getByRole('button', { name: 'Solve Again' }).click();
  await editor.verdict('Solving');
  await eventually(() => assert.ok(!languageServersOf(editor).includes(before)));
  assert.equal(existsSync(marker), false);
});
