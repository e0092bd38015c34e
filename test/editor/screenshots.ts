/** Takes the pictures in docs/images: `node --import tsx test/editor/screenshots.ts [SCENE...]`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/support/paths.mjs';
import { runScript } from '../../scripts/support/commands.mjs';
import { sudoku } from '../support/indexed-formulas';
import { Editor } from './support/editor';
import { endless } from './support/formulas';
import { button, showTab, solve } from './support/panel';

const SIZE = { width: 1140, height: 690 };
const SETTINGS = {
  'workbench.activityBar.location': 'hidden',
  'editor.stickyScroll.enabled': false,
  'editor.scrollBeyondLastLine': false,
  'breadcrumbs.enabled': false,
};

async function save({ page }: Editor, name: string, part = '.part.editor'): Promise<void> {
  await page.mouse.move(0, 0);
  // Marks and inlay hints follow a scroll by a moment.
  await page.waitForTimeout(1500);
  await page
    .locator(part)
    .first()
    .screenshot({ path: join(ROOT, 'docs', 'images', `${name}.png`) });
}

async function reason(editor: Editor): Promise<void> {
  editor.write('on-call.py', readFileSync(join(ROOT, 'examples', 'on-call.py')));
  await editor.openExample('on-call.cnf');
  await editor.command('DIMACS: Solve');
  await editor.page.setViewportSize({ ...SIZE, height: SIZE.height + 80 });
  await editor.panel.getByRole('tab', { name: 'Core 25' }).waitFor();
  await editor.goTo(117);
  await save(editor, 'reason');
  await editor.page.setViewportSize(SIZE);
  await showTab(editor, 'Repairs');
  await button(editor, 'Apply repair 10').waitFor();
  await save(editor, 'repairs', 'iframe.webview');
}

async function conflict(editor: Editor): Promise<void> {
  await editor.openExample('bicycle-order.cnf');
  await editor.command('DIMACS: Solve');
  await editor.verdict('Unsatisfiable');
  await editor.page.keyboard.press('Control+End');
  await showTab(editor, 'Core');
  await editor.panel.getByText('Minimal core').waitFor();
  await save(editor, 'core');
  await showTab(editor, 'Explanation');
  await showTab(editor, 'Graph');
  await save(editor, 'graph', 'iframe.webview');
}

async function model(editor: Editor): Promise<void> {
  await editor.openExample('dinner-party.cnf');
  await editor.command('DIMACS: Solve');
  await showTab(editor, 'Variables');
  await button(editor, 'Count').click();
  await button(editor, 'Backbone').click();
  await save(editor, 'model', 'iframe.webview');
}

async function grid(editor: Editor): Promise<void> {
  await solve(editor, 'sudoku.cnf', sudoku(3, '53..7'), 'Satisfiable');
  await editor.panel.getByRole('gridcell', { name: /^r5c5/ }).click();
  await editor.page.keyboard.press('9');
  await save(editor, 'grid', 'iframe.webview');
}

async function cost(editor: Editor): Promise<void> {
  await editor.openExample('bakery-roster.wcnf');
  await editor.command('DIMACS: Solve');
  await editor.panel.getByText('Optimum checked').waitFor();
  await editor.page.keyboard.press('Control+End');
  await save(editor, 'cost');
}

async function search(editor: Editor): Promise<void> {
  await solve(editor, 'pigeons.cnf', endless(), 'Solving');
  await editor.page.waitForTimeout(5000);
  await save(editor, 'search', 'iframe.webview');
}

void runScript(async () => {
  const editor = await Editor.start({ settings: SETTINGS });
  try {
    await editor.page.setViewportSize(SIZE);
    await editor.command('View: Toggle Primary Side Bar Visibility');
    for (const scene of [reason, conflict, model, grid, cost, search]) {
      if (process.argv.length > 2 && !process.argv.includes(scene.name)) continue;
      await editor.reset();
      await scene(editor);
    }
  } finally {
    await editor.close();
  }
});
