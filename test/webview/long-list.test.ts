/** Twenty million rows are thirteen times the tallest element that Chromium lays out. */
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import { ROW_HEIGHT, STRETCH_ROWS } from '../../client/webview/list/stretch';
import { launchBrowser } from '../../scripts/editor/browser.mjs';
import { eventually } from '../editor/support/eventually';
import { openPanel, SATISFIED_RUN } from './mock-host';

const TOTAL = 20_000_000;
let browser: Browser;
let page: Page;

before(async () => {
  browser = await launchBrowser();
  const run = { ...SATISFIED_RUN, formula: { variableCount: TOTAL, constraintCount: 1 } };
  const modelPage = ({ from, count }) => ({
    total: TOTAL,
    rows: Array.from({ length: Math.min(count, TOTAL - from) }, (_, at) => ({
      variable: from + at + 1,
      value: true,
    })),
  });
  page = await openPanel(browser, run, { modelPage });
});
after(() => browser.close());

/** The variables of the rows that fill the list, from top to bottom. It throws while there is a gap. */
async function variablesInView(): Promise<number[]> {
  const variables = await page.getByRole('grid').evaluate((list, step) => {
    const { left, top, bottom } = list.getBoundingClientRect();
    const found = [];
    for (let y = top + 1.5 * step; y < bottom; y += step) {
      found.push(Number(document.elementFromPoint(left + 4, y)?.firstElementChild?.textContent));
    }
    return found;
  }, ROW_HEIGHT);
  assert.ok(variables.length > 10 && variables[0] > 0);
  assert.deepEqual(
    variables,
    variables.map((_, at) => variables[0] + at),
  );
  assert.ok((await page.getByRole('row').count()) < 100);
  return variables;
}

test('the scroll bar reaches every part of the list', async () => {
  for (const share of [0.5, 1, 0.25, 0]) {
    await page
      .getByRole('grid')
      .evaluate((list, to) => list.scrollTo(0, to * (list.scrollHeight - list.clientHeight)), share);
    await eventually(async () => {
      const variables = await variablesInView();
      if (share === 0) assert.equal(variables[0], 1);
      else if (share === 1) assert.equal(variables.at(-1), TOTAL);
      else assert.ok(Math.abs(variables[0] / TOTAL - share) < 0.01);
    }, 10);
  }
});

test('scrolling by pixels skips no row, in either direction', async () => {
  const rows = 90;
  await page.getByRole('grid').evaluate((list) => list.scrollTo(0, list.scrollHeight / 3));
  let [expected] = await eventually(variablesInView, 10);
  for (const direction of [1, -1]) {
    for (let moved = 0; moved < STRETCH_ROWS * 0.6; moved += rows) {
      await page
        .getByRole('grid')
        .evaluate((list, by) => list.scrollBy(0, by), direction * rows * ROW_HEIGHT);
      expected += direction * rows;
      await eventually(async () => assert.equal((await variablesInView())[0], expected), 10);
    }
  }
});

test('End and Home take the selection to the ends', async () => {
  for (const [key, variable] of [
    ['End', TOTAL],
    ['ArrowUp', TOTAL - 1],
    ['Home', 1],
  ] as const) {
    await page.getByRole('grid').press(key);
    await eventually(async () => {
      assert.ok((await variablesInView()).includes(variable));
      assert.equal(await page.locator('.row[aria-selected=true] .number').textContent(), String(variable));
    }, 10);
  }
});
