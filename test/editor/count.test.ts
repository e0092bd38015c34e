import assert from 'node:assert/strict';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { accessibilityProblems, button, modelOf, rowsOf, solve } from './support/panel';

/** A car has one of two engines. Towing needs petrol, and only an electric car can have a heat pump. */
const CAR = `c 1 Car
c 2 Petrol
c 3 Electric
c 4 Towing
c 5 HeatPump
c 6 Sunroof
p cnf 6 6
1 0
2 3 0
-2 -3 0
-4 2 0
-4 -6 0
-5 3 0
`;

function expectShares(editor: Editor, expected: string[]): Promise<void> {
  return eventually(async () =>
    assert.deepEqual(
      (await rowsOf(editor, 'Variables')).map((cells) => cells[4]),
      expected,
    ),
  );
}

editorTest('a feature model is counted, and the count and the shares follow a pin', async (editor) => {
  const { panel, page } = editor;
  await solve(editor, 'car.cnf', CAR, 'Satisfiable');
  await button(editor, 'Count').click();
  await panel.getByText('7 models. Not checked.').waitFor();
  await expectShares(editor, ['100%', '43%', '57%', '14%', '29%', '43%']);
  await button(editor, 'Check').click();
  await panel.getByText('7 models. Checked.').waitFor();

  await button(editor, 'Pin Sunroof false').click();
  await panel.getByText('4 models under these pins.').waitFor();
  await expectShares(editor, ['100%', '50%', '50%', '25%', '25%', '0%']);
  assert.deepEqual(await accessibilityProblems(editor), []);

  await button(editor, 'Random').click();
  await panel.getByText('drawn uniformly at random').waitFor();
  assert.equal((await modelOf(editor)).Sunroof, false);

  await editor.command('View: Focus First Editor Group');
  await editor.goTo(11, 2);
  await editor.command('Show or Focus Hover');
  await page.locator('.monaco-hover').getByText('true in 25% of models').waitFor();
});
