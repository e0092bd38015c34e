/** Chooses what cores and repairs take as given: the selected lines or, with no selection, some headings. */
import * as vscode from 'vscode';
import type { Kept, RunState } from '../../../server/src/protocol/run';
import { editorsOf } from '../documents';
import { requireRun, type Services } from '../services';

export async function keepFixed(services: Services, uri: vscode.Uri): Promise<void> {
  const run = requireRun(services, uri);
  const kept = run.kept ?? { titles: [], lines: [] };
  const selected = selectedLines(run);
  if (selected.length > 0 && run.outOfDate)
    throw new Error('The file has changed since the solve. Solve again.');
  const titles = selected.length > 0 ? kept.titles : await pickTitles(services, run);
  if (!titles) return;
  const lines = [...new Map([...kept.lines, ...selected].map((range) => [String(range), range])).values()];
  await services.runs.ask(run)('keep', { titles, lines });
  services.panel.show(run.uri);
}

/** A selection that ends at the start of a line does not take that line in. */
function selectedLines(run: RunState): Kept['lines'] {
  const selections = editorsOf(run.uri)[0]?.selections.filter(({ isEmpty }) => !isEmpty) ?? [];
  return selections.map(({ start, end }) => [start.line, end.character === 0 ? end.line - 1 : end.line]);
}

async function pickTitles({ runs }: Services, run: RunState): Promise<string[] | undefined> {
  const titles = await runs.ask(run)('headingTitles', {});
  if (titles.length === 0)
    throw new Error('Select the lines to keep fixed. The file has no headings to choose from.');
  // The list would draw "$(name)" as an icon.
  const items = titles.map((title) => ({
    title,
    label: title.replaceAll('$(', '\\$('),
    picked: run.kept?.titles.includes(title),
  }));
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Keep Fixed',
    placeHolder: 'The rules to take as given, so that cores and repairs are among the rest',
    canPickMany: true,
  });
  return picked?.map(({ title }) => title);
}
