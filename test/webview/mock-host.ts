/** The panel's bundle in a plain page, with a stand-in for the extension that answers as the test says. */
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { DIST } from '../../scripts/support/paths.mjs';

export const SATISFIED_RUN = {
  id: 1,
  uri: 'file:///big.cnf',
  fileName: 'big.cnf',
  isPaused: false,
  seconds: 1,
  assumptions: [],
  answer: { status: 'sat', check: 'model', canSaveProof: false },
  model: { revision: 1, number: 1, isLast: false },
};

const HOST = `
  window.acquireVsCodeApi = () => ({
    getState: () => undefined,
    setState: () => undefined,
    postMessage: async (message) => message.type === 'drawn' || window.postMessage(await window.answer(message)),
  });`;

export async function openPanel(browser: Browser, run, handlers): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 500, height: 700 } });
  await page.exposeFunction('answer', ({ type, id, method, params }) =>
    type === 'ready'
      ? { type: 'state', run, uri: run.uri, isDimming: false }
      : { type: 'response', id, result: handlers[method](params) },
  );
  await page.setContent('<!DOCTYPE html><meta charset="UTF-8"><div id="root"></div>');
  // VS Code gives a webview this variable, and the columns are measured in it.
  await page.addStyleTag({ content: ':root { --vscode-font-size: 13px }' });
  await page.addStyleTag({ path: join(DIST, 'webview.css') });
  await page.addScriptTag({ content: HOST });
  await page.addScriptTag({ path: join(DIST, 'webview.js') });
  return page;
}
