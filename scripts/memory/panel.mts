import { Editor } from '../../test/editor/support/editor';
import { BOAT, ENDLESS } from '../../test/lsp/solving/formulas';
import type { Subject } from './soak.mjs';

/** Served from one origin, the panel shares its heap with the window, so the figure holds both. */
export async function panelSubject(): Promise<Subject> {
  const editor = await Editor.start();
  const { page, panel } = editor;
  await editor.open('boat.cnf', BOAT.trimEnd().replace(/-2 0$/, '2 0'));
  await editor.command('DIMACS: Solve');
  await editor.verdict('Satisfiable');
  const focusFile = (): Promise<void> => page.locator('.editor-instance .view-line').first().click();
  const devTools = await page.context().newCDPSession(page);
  return {
    name: 'the panel and its window',
    toleratedBytes: 8 * 2 ** 20,
    async editAndSolve(round) {
      await focusFile();
      for (const key of ['Control+End', 'Home', round % 2 === 0 ? '-' : 'Delete'])
        await page.keyboard.press(key);
      await panel.getByText('Out of date.').waitFor();
      await panel.getByRole('button', { name: 'Solve Again' }).first().click();
      await editor.verdict(round % 2 === 0 ? 'Unsatisfiable' : 'Satisfiable');
    },
    async startEndlessSolve() {
      await focusFile();
      await editor.open('endless.cnf', ENDLESS);
      await editor.command('DIMACS: Solve');
    },
    assertSolving: () => editor.verdict('Solving'),
    async bytesHeld() {
      await devTools.send('HeapProfiler.collectGarbage');
      return (await devTools.send('Runtime.getHeapUsage')).usedSize;
    },
    end: () => editor.close(),
  };
}
