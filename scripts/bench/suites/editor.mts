/** What a user waits for in the real editor. It makes its own files, so the folder is not used. */
import { Editor } from '../../../test/editor/support/editor';
import { ENDLESS, planted, WEATHER } from '../../../test/lsp/solving/formulas';
import { TestServer } from '../../../test/lsp/solving/test-server';

type Figures = Record<string, string>;

const CLAUSES_IN_100_MB = 4_250_000;
const VARIABLES = 1_000_000;
const STOPS = 20;
const LONG_WAIT = { timeout: 150_000 };

export async function run(): Promise<void> {
  const figures = await stopping();
  const editor = await Editor.start({ settings: { 'workbench.editorLargeFileConfirmation': 1024 } });
  try {
    for (const measure of [activation, largeModel, hugeFile]) {
      await editor.reset();
      Object.assign(figures, await measure(editor));
    }
  } catch (error) {
    console.error(`The window: ${await editor.screenshot('failed-benchmark')}`);
    throw error;
  } finally {
    await editor.close();
    console.table(figures);
  }
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

function spread(milliseconds: number[]): string {
  const sorted = milliseconds.map(Math.round).sort((one, other) => one - other);
  return `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms`;
}

/** From the request to the state at rest, over LSP. */
async function stopping(): Promise<Figures> {
  const server = new TestServer();
  const uri = server.open(ENDLESS);
  const times: number[] = [];
  try {
    while (times.length < STOPS) {
      const solving = await server.start(uri);
      await solving.searching();
      times.push(await timed(() => solving.do('stop')));
    }
  } finally {
    await server.end();
  }
  return { Stop: spread(times) };
}

/** As VS Code itself reports it: loading the code and calling `activate`. */
async function activation(editor: Editor): Promise<Figures> {
  await editor.open('first.cnf', WEATHER);
  await editor.page.locator('[id$="dimacs.status"]').waitFor();
  await editor.command('Developer: Show Running Extensions');
  const row = editor.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Clausal' });
  return { Activation: await row.locator('.activation-time').innerText() };
}

/** The gaps between the frames that the window draws while the work goes on. */
async function frameGaps({ page }: Editor, work: () => Promise<unknown>): Promise<number[]> {
  await page.evaluate(`{
    globalThis.frameTimes = [];
    const record = (time) => globalThis.frameTimes?.push(time) && requestAnimationFrame(record);
    requestAnimationFrame(record);
  }`);
  await work();
  const times = await page.evaluate<number[]>(
    '{ const all = frameTimes; delete globalThis.frameTimes; all; }',
  );
  return times.slice(1).map((time, index) => time - times[index]);
}

async function hugeFile(editor: Editor): Promise<Figures> {
  const { text, core } = planted(CLAUSES_IN_100_MB);
  await editor.open('huge.cnf', text);
  await editor.page.locator('.view-line', { hasText: 'cnf' }).waitFor(LONG_WAIT);
  const list = editor.panel.getByRole('grid');
  let wait = 0;
  const gaps = await frameGaps(editor, async () => {
    await editor.command('DIMACS: Solve');
    wait = await timed(() => editor.panel.getByText('Minimal core').first().waitFor(LONG_WAIT));
  });
  for (const number of core)
    await list
      .getByText(new RegExp(`\\b${number + 1}\\b`))
      .first()
      .waitFor();
  await list.getByRole('row').last().click();
  await editor.page
    .locator('.statusbar')
    .getByText(`Ln ${core[9] + 1},`)
    .waitFor();
  await editor.screenshot('huge-file');
  const size = `${Math.round(text.length / 1e6)} MB`;
  return { [`${size}: Solve to minimal core`]: `${wait} ms`, [`${size}: frames meanwhile`]: spread(gaps) };
}

async function largeModel(editor: Editor): Promise<Figures> {
  const names = Array.from({ length: VARIABLES }, (_, index) => `c ${index + 1} signal_${index + 1}_x\n`);
  await editor.open('wide.cnf', `${names.join('')}p cnf ${VARIABLES} 1\n1 ${VARIABLES} 0\n`);
  await editor.command('DIMACS: Solve');
  const list = editor.panel.getByRole('grid', { name: 'Variables' });
  const shows = (variable: number): Promise<void> =>
    list.getByText(`signal_${variable}_x`).waitFor(LONG_WAIT);
  await shows(1);
  await list.hover();
  const gaps = await frameGaps(editor, async () => {
    for (let turn = 0; turn < 100; turn++) await editor.page.mouse.wheel(0, 400);
  });
  const jump = await timed(() => list.press('End').then(() => shows(VARIABLES)));
  const filter = editor.panel.getByLabel('Filter by name or number');
  const filters: number[] = [];
  for (const variable of [77, 123_456, 999, 500_000, 31_415]) {
    filters.push(await timed(() => filter.fill(`l_${variable}_`).then(() => shows(variable))));
  }
  await editor.screenshot('large-model');
  return {
    'A million variables: frames while scrolling': spread(gaps),
    'A million variables: jump to the end': `${jump} ms`,
    'A million variables: filter': spread(filters),
  };
}
