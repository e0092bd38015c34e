/** Reads the result panel. */
import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import axe from 'axe-core';
import type { Editor } from './editor';
import { eventually } from './eventually';

export async function solve(editor: Editor, name: string, text: string, verdict: string): Promise<void> {
  await editor.open(name, text);
  await editor.command('DIMACS: Solve');
  await editor.verdict(verdict);
}

export function button({ panel }: Editor, name: string): Locator {
  return panel.getByRole('button', { name, exact: true });
}

export async function showTab({ panel }: Editor, title: string): Promise<void> {
  await panel.getByRole('tab', { name: new RegExp(`^${title}( \\d+)?$`) }).click();
}

/** The text of each cell of each row that is drawn of the list with this label. */
export function rowsOf({ panel }: Editor, label: string): Promise<string[][]> {
  return panel
    .locator(`.list[aria-label="${label}"] .list-body > .row`)
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent ?? '')));
}

export function expectRows(editor: Editor, label: string, expected: string[][]): Promise<void> {
  return eventually(async () => assert.deepEqual(await rowsOf(editor, label), expected));
}

/** The Model table, by name. */
export async function modelOf(editor: Editor): Promise<Record<string, boolean>> {
  const rows = await rowsOf(editor, 'Variables');
  return Object.fromEntries(rows.map(([, name, value]) => [name, value?.startsWith('true')]));
}

/** What axe-core finds wrong with the panel as it stands. */
export async function accessibilityProblems({ panel }: Editor): Promise<string[]> {
  const frame = await (await panel.locator('body').elementHandle())?.ownerFrame();
  assert.ok(frame);
  await frame.evaluate(`window.axe ? undefined : (0, eval)(${JSON.stringify(axe.source)}), undefined`);
  const { violations } = await frame.evaluate<axe.AxeResults>(`axe.run({ resultTypes: ['violations'] })`);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}
