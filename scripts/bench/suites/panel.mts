/** How quickly the real editor responds during a hard solve. It makes its own file, so the folder is not used. */
import { Editor } from '../../../test/editor/support/editor';
import { pigeonholes } from '../../../test/editor/support/formulas';
import { button, solve } from '../../../test/editor/support/panel';

const ROUNDS = 7;

/** Each runs in the page, so that the time of the driver's own messages is left out. */
const CLICK_STOP = `new Promise((resolve) => {
  const start = performance.now();
  const isAtRest = () => document.querySelector('h1').textContent === 'Undecided';
  new MutationObserver(() => isAtRest() && resolve(performance.now() - start))
    .observe(document.body, { subtree: true, childList: true, characterData: true });
  document.querySelector('[aria-label=Stop]').click();
})`;
const afterKey = (condition: string): string => `globalThis.delay = new Promise((resolve) => {
  addEventListener('keydown', ({ timeStamp }) => {
    const look = () => (${condition} ? resolve(performance.now() - timeStamp) : requestAnimationFrame(look));
    look();
  }, { once: true, capture: true });
}), undefined`;

export async function run(): Promise<void> {
  const editor = await Editor.start();
  try {
    await solve(editor, 'hard.cnf', pigeonholes(), 'Solving');
    const delays = {
      'Click on Stop, to the verdict': await stopping(editor),
      'Key, to its character': await typing(
        editor,
        `document.querySelector('.view-lines').textContent.includes('?')`,
      ),
      'Key, to its diagnostic': await typing(editor, `document.querySelector('.squiggly-error')`),
    };
    console.table(Object.entries(delays).map(([delay, times]) => ({ delay, ...summaryOf(times) })));
  } finally {
    await editor.close();
  }
}

function summaryOf(times: number[]): Record<string, number> {
  const sorted = times.map(Math.round).sort((one, other) => one - other);
  return { 'median ms': sorted[ROUNDS >> 1], 'worst ms': sorted[ROUNDS - 1] };
}

async function stopping(editor: Editor): Promise<number[]> {
  const times: number[] = [];
  while (times.length < ROUNDS) {
    await editor.panel.locator('canvas').first().waitFor();
    times.push(Number(await editor.panel.locator('body').evaluate(CLICK_STOP)));
    await button(editor, 'Solve Again').click();
    await editor.verdict('Solving');
  }
  return times;
}

async function typing(editor: Editor, condition: string): Promise<number[]> {
  const { page } = editor;
  const times: number[] = [];
  await editor.command('View: Focus First Editor Group');
  await page.keyboard.press('Control+End');
  while (times.length < ROUNDS) {
    await page.locator('.squiggly-error').waitFor({ state: 'detached' });
    await page.evaluate(afterKey(condition));
    await page.keyboard.press('?');
    times.push(await page.evaluate<number>('delay'));
    await page.keyboard.press('Backspace');
  }
  await editor.verdict('Solving');
  return times;
}
