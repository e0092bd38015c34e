/**
 * How quickly the real editor responds during a hard solve. It makes its own file, so the folder is not used.
 * `--load N` keeps N more threads busy meanwhile.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { Editor } from '../../../test/editor/support/editor';
import { endless } from '../../../test/editor/support/formulas';
import { button, solve } from '../../../test/editor/support/panel';

const ROUNDS = 7;
const WATCHED_MILLISECONDS = 4000;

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
/** Notes how far the newest state and the newest chart lag the clock, each against the least lag of any state. */
const WATCH_LAG = `globalThis.lag = { least: Infinity }, addEventListener('message', ({ data }) => {
  const seconds = data.run?.search?.latest.seconds;
  if (seconds) lag.least = Math.min(lag.least, Date.now() - 1000 * (lag.counters = seconds));
  if (data.result?.samples) lag.charts = data.result.samples.at(-1).seconds;
})`;
const READ_LAG = `[lag.counters, lag.charts].map((seconds) => Date.now() - 1000 * seconds - lag.least)`;
const NOTE_KEY = `addEventListener('keydown', () => (globalThis.keyAt = Date.now()), { once: true, capture: true })`;
const NOTE_REST = `globalThis.restAt = undefined, new MutationObserver(() => {
  if (document.querySelector('h1').textContent === 'Undecided') globalThis.restAt ??= Date.now();
}).observe(document.body, { subtree: true, childList: true, characterData: true })`;

export async function run(_folder: string, flags: string[]): Promise<void> {
  const { load } = parseArgs({ args: flags, options: { load: { type: 'string', default: '0' } } }).values;
  const editor = await Editor.start();
  const busy = Array.from({ length: Number(load) }, () => new Worker('for (;;);', { eval: true }));
  try {
    await solve(editor, 'hard.cnf', endless(), 'Solving');
    const [counters, charts] = await lagging(editor);
    const delays = {
      'Age of the counters': counters,
      'Age of the charts': charts,
      'Stop in the palette, to the verdict': await stoppingByCommand(editor),
      'Click on Stop, to the verdict': await stopping(editor),
      'Key, to its character': await typing(
        editor,
        `document.querySelector('.view-lines').textContent.includes('?')`,
      ),
      'Key, to its diagnostic': await typing(editor, `document.querySelector('.squiggly-error')`),
    };
    console.table(Object.entries(delays).map(([delay, times]) => ({ delay, ...summaryOf(times) })));
  } finally {
    await Promise.all(busy.map((worker) => worker.terminate()));
    await editor.close();
  }
}

function summaryOf(times: number[]): Record<string, number> {
  const sorted = times.map(Math.round).sort((one, other) => one - other);
  return { 'median ms': sorted[ROUNDS >> 1], 'worst ms': sorted[ROUNDS - 1] };
}

async function lagging({ panel }: Editor): Promise<number[][]> {
  const body = panel.locator('body');
  const ages: number[][] = [];
  await body.evaluate(WATCH_LAG);
  while (ages.length < ROUNDS) {
    await sleep(WATCHED_MILLISECONDS);
    ages.push((await body.evaluate(READ_LAG)) as number[]);
  }
  return [0, 1].map((column) => ages.map((age) => age[column]));
}

async function stoppingByCommand(editor: Editor): Promise<number[]> {
  const { page, panel } = editor;
  const times: number[] = [];
  while (times.length < ROUNDS) {
    await sleep(WATCHED_MILLISECONDS);
    await panel.locator('body').evaluate(NOTE_REST);
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill('>DIMACS: Stop');
    await page.locator('.quick-input-list .focused', { hasText: 'DIMACS: Stop' }).waitFor();
    await page.evaluate(NOTE_KEY);
    await page.keyboard.press('Enter');
    await editor.verdict('Undecided');
    times.push(
      Number(await panel.locator('body').evaluate('restAt')) - (await page.evaluate<number>('keyAt')),
    );
    await button(editor, 'Solve Again').click();
    await editor.verdict('Solving');
  }
  return times;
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
