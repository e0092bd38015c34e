import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import { dimacsText } from '../cli/run-command';
import { Dice, randomClauses } from '../support/random-formulas';
import type { Editor } from './support/editor';
import { browserTest, editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { endless } from './support/formulas';
import { setMachineSettings } from './support/machine-settings';
import { button } from './support/panel';

async function searchOnTwoThreads(editor: Editor, context: TestContext): Promise<void> {
  const { panel } = editor;
  context.after(() => setMachineSettings(editor, {}));
  setMachineSettings(editor, { 'dimacs.threads': 2 });
  const states = panel.getByRole('table', { name: 'Threads' }).locator('td:nth-child(2)');
  const expectStates = (state: string) =>
    eventually(async () => assert.deepEqual(await states.allTextContents(), [state, state]));

  await editor.open('endless.cnf', endless());
  // Nothing tells when the editor has read its settings again.
  await eventually(async () => {
    await editor.command('DIMACS: Solve');
    await panel.getByText('on 2 threads').waitFor({ timeout: 15_000 });
  }, 90);
  await expectStates('Searching');
  await editor.screenshot('threads');
  await button(editor, 'Stop').click();
  await expectStates('Stopped');

  await editor.open('refuted.cnf', dimacsText(randomClauses(new Dice(3), 260, 1170)));
  await editor.command('DIMACS: Solve');
  await editor.verdict('Unsatisfiable');
  await panel.getByText(/^by thread [12] of 2$/).waitFor();
  await panel.getByText('Proof checked').waitFor({ timeout: 120_000 });
}

const NAME = 'the panel shows what each thread does, and which one answered';
editorTest(NAME, searchOnTwoThreads);
browserTest(NAME, searchOnTwoThreads);
