import assert from 'node:assert/strict';
import { pigeonholeClauses } from '../support/random-formulas';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { accessibilityProblems, button, expectRows, rowsOf, showTab, solve } from './support/panel';

/** The text of the lines in view that have the colour of a given-up wish. */
function paintedLines({ page }: Editor): Promise<string[]> {
  return page
    .locator('.editor-instance .monaco-editor')
    .first()
    .evaluate((editor) => {
      const probe = editor.appendChild(document.createElement('span'));
      probe.style.backgroundColor = 'var(--vscode-dimacs-givenUpBackground)';
      const colour = getComputedStyle(probe).backgroundColor;
      probe.remove();
      const tops = [...editor.querySelectorAll('.view-overlays .cdr')]
        .filter((mark) => getComputedStyle(mark).backgroundColor === colour)
        .map((mark) => mark.parentElement?.style.top);
      return [...editor.querySelectorAll<HTMLElement>('.view-line')]
        .filter((line) => tops.includes(line.style.top))
        .map((line) => /^\d+\s-?\d+/.exec(line.textContent ?? '')?.[0].replace(/\s/, ' ') ?? '')
        .sort();
    });
}

editorTest(
  'a given-up wish is painted and explained, and a pin shows what it costs to keep',
  async (editor) => {
    await editor.openExample('bakery-roster.wcnf');
    await editor.goTo(87);
    await editor.command('DIMACS: Solve');
    await editor.verdict('Optimum found');
    await editor.panel.getByText('Optimum checked').waitFor();
    await editor.panel.getByText('Cost 5. No model is cheaper.').waitFor();
    await expectRows(editor, 'Wishes given up', [
      ['Ana would like Saturday and Wednesday off'],
      ['Line 77', '¬works[Ana][Wed]', 'costs 2', 'Why?'],
      ['Cleo would like Saturday off'],
      ['Line 84', '¬works[Cleo][Sat]', 'costs 3', 'Why?'],
    ]);
    await eventually(async () => assert.deepEqual(await paintedLines(editor), ['2 -3', '3 -20']));
    assert.deepEqual(await accessibilityProblems(editor), []);
    await editor.screenshot('cost-dark');

    await button(editor, 'Why is ¬works[Cleo][Sat] given up?').click();
    await editor.panel.getByText('raises the cost by 3, from 5 to 8').waitFor();
    assert.match(
      (await rowsOf(editor, 'Reasons for the cost')).join('\n'),
      /Given up instead[^]*works\[Ana\]\[Sat\][^]*one of these 2 wishes must go/,
    );
    assert.deepEqual(await accessibilityProblems(editor), []);
    await editor.screenshot('why-dark');
    await editor.setTheme('Light Modern');
    await editor.screenshot('why-light');

    await button(editor, 'Insist on ¬works[Cleo][Sat]').click();
    await editor.panel.getByText(/Cost 8\..*Without the pins it is 5/).waitFor();
    await eventually(async () => assert.deepEqual(await paintedLines(editor), ['1 8', '2 -3', '5 -6']));
    await editor.screenshot('cost-light');
    await editor.setTheme('Dark Modern');
    await showTab(editor, 'Why');
    await editor.panel.getByText(/The best model costs 8\. None is cheaper/).waitFor();
  },
);

editorTest(
  'a long search draws its bounds, and a stop keeps the best model without calling it optimal',
  async (editor) => {
    const text = pigeonholeClauses(13)
      .map((clause) => `1 ${clause.join(' ')} 0\n`)
      .join('');
    await solve(editor, 'pigeons.wcnf', text, 'Solving');
    await editor.panel.getByText('Cost 1 so far. No model costs less than 0.').waitFor();
    await editor.panel.getByRole('img', { name: 'Bounds on the cost' }).waitFor();
    await editor.screenshot('bounds');
    await editor.command('DIMACS: Stop Solving');
    await editor.verdict('Satisfiable');
    await editor.panel.getByText('1 wish given up').waitFor();
    await button(editor, 'Keep Searching').waitFor();
    assert.equal(await editor.panel.getByText('Optimum checked').count(), 0);
  },
);
