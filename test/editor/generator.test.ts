/** The loop of an encoder's author: run the generator, look at the answer, mend the generator, run it again. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/support/paths.mjs';
import type { Editor } from './support/editor';
import { editorTest } from './support/editor-test';
import { eventually } from './support/eventually';
import { accessibilityProblems, button, rowsOf, showTab, solve } from './support/panel';

const GENERATOR = readFileSync(join(ROOT, 'examples', 'roster.mjs'), 'utf8');
const lineOf = (text: string): number => GENERATOR.split('\n').findIndex((line) => line.includes(text)) + 1;
const LAMP = 'c 1 Lamp\nc 2 Fan\np cnf 2 1\n1 2 0\n';

async function generate(editor: Editor, folder: string): Promise<string> {
  const generator = editor.write(`${folder}/roster.mjs`, GENERATOR);
  execFileSync(process.execPath, [generator]);
  await editor.open(`${folder}/roster.cnf`);
  await editor.command('DIMACS: Solve');
  await editor.verdict('Unsatisfiable');
  await showTab(editor, 'Core');
  await editor.panel.getByText('Minimal core').waitFor();
  return generator;
}

/** The status bar counts the marks of severity Information. */
function expectMarks({ page }: Editor, count: number): Promise<void> {
  return eventually(async () => {
    const label = await page.locator('[id="status.problems"]').getAttribute('aria-label');
    assert.equal(Number(/Infos: (\d+)/.exec(label ?? '')?.[1] ?? 0), count);
  });
}

editorTest(
  "the generator's lines are marked, and once it is mended the grid follows by itself",
  async (editor) => {
    const { page, panel } = editor;
    const generator = await generate(editor, 'loop');
    await expectMarks(editor, 4);
    const line = lineOf('Ana is away');
    await button(editor, `roster.mjs:${line}`).click();
    await page.locator('.statusbar').getByText(`Ln ${line}, Col 1`).waitFor();
    await eventually(async () => assert.equal(await page.locator('.squiggly-info').count(), 4));
    assert.deepEqual(await accessibilityProblems(editor), []);
    await editor.screenshot('generator-marks');

    writeFileSync(generator, GENERATOR.replace("['Tue', 'Wed', 'Thu']", "['Tue', 'Thu']"));
    execFileSync(process.execPath, [generator]);
    await panel.getByRole('gridcell', { name: 'Ana_Wed: true' }).waitFor();
    await panel
      .getByText('It was unsatisfiable, and is now satisfiable. Changed: “Wish: Ana is away”.')
      .waitFor();
    await expectMarks(editor, 0);
    assert.equal(
      await page.locator('.editor-group-container.active .tab.active').textContent(),
      'roster.mjs',
    );
    await editor.screenshot('generator-mended');
  },
);

editorTest(
  'rules that are kept fixed stay out of the core and the repairs, also after a new run',
  async (editor) => {
    const generator = await generate(editor, 'keep');
    const headings = async (label: string): Promise<string[]> =>
      (await rowsOf(editor, label)).flatMap(([text]) => /^(Rule|Wish)/.exec(text)?.[0] ?? []);
    await button(editor, 'Keep fixed: Rule: two people work each day').click();
    await button(editor, 'Stop keeping Rule: two people work each day').waitFor();
    await button(editor, 'Keep fixed: Rule: nobody works three days in a row').click();
    await eventually(async () => assert.deepEqual(await headings('Core'), ['Wish', 'Wish']));
    assert.deepEqual(await accessibilityProblems(editor), []);
    await editor.screenshot('generator-kept');

    writeFileSync(generator, `// A new line moves all the others.\n${GENERATOR}`);
    execFileSync(process.execPath, [generator]);
    await editor.panel.getByText('The same rules clash.').waitFor();
    await showTab(editor, 'Repairs');
    await editor.panel.getByRole('combobox', { name: 'What a repair removes' }).selectOption('By heading');
    await editor.panel.getByText('Any one of these 2 repairs').waitFor();
    await eventually(async () => assert.deepEqual(await headings('Repair 2'), ['Wish']));
    await editor.screenshot('generator-repairs');
  },
);

editorTest('selected lines can be kept fixed, and Solve scrolls to the core', async (editor) => {
  const text = `p cnf 3 303\n${'2 3 0\n'.repeat(300)}1 0\n-1 2 0\n-1 -2 0\n`;
  await solve(editor, 'far-core.cnf', text, 'Unsatisfiable');
  await eventually(async () => assert.ok((await editor.visibleLines()).includes('1 0')));
  await showTab(editor, 'Core');
  await editor.page.locator('.tab', { hasText: 'far-core.cnf' }).click();
  await editor.goTo(303);
  await editor.page.keyboard.press('Shift+Control+End');
  await editor.command('DIMACS: Keep Fixed...');
  await button(editor, 'Stop keeping lines 303–304').waitFor();
  await eventually(async () => assert.deepEqual(await rowsOf(editor, 'Core'), [['Line 302', '1']]));
});

editorTest('an origin outside the workspace, or with a scheme, stays plain text', async (editor) => {
  const outside = join(editor.workspace, '..', 'outside');
  mkdirSync(outside, { recursive: true });
  writeFileSync(join(outside, 'gen.py'), 'pass\n');
  symlinkSync(outside, join(editor.workspace, 'linked'));
  const inside = editor.write('src/inside.py', 'pass\npass\n');
  const plain = [
    `${outside}/gen.py`,
    '../outside/gen.py',
    'linked/gen.py',
    'command:dimacs.newFile',
    `file://${inside}`,
    'missing.py',
  ];
  const origins = [...plain.map((path) => `${path}:1`), 'src/inside.py:1', `${inside}:2`];
  const rules = origins.map(
    (origin, at) => `c ${origin} rule\n${at > 0 ? -at : ''} ${at + 1 < origins.length ? at + 1 : ''} 0\n`,
  );
  await solve(editor, 'origins.cnf', `p cnf 7 8\n${rules.join('')}`, 'Unsatisfiable');
  await showTab(editor, 'Core');
  await expectMarks(editor, 2);
  await eventually(async () => {
    assert.deepEqual(await editor.panel.locator('.origin').allInnerTexts(), origins);
    assert.deepEqual(
      await editor.panel.locator('.origin button, .origin a').allInnerTexts(),
      origins.slice(-2),
    );
  });
  await editor.reset();
  await expectMarks(editor, 0);
});

editorTest(
  'a half-written or deleted file gets no verdict, and the whole one keeps the pins by name',
  async (editor) => {
    const { panel } = editor;
    await solve(editor, 'out/lamp.cnf', LAMP, 'Satisfiable');
    await button(editor, 'Pin Fan true').click();
    await button(editor, 'Stop assuming Fan').waitFor();
    const whole = 'c 1 Fan\nc 2 Lamp\np cnf 2 2\n1 2 0\n-1 0\n';
    editor.write('out/lamp.cnf', whole.slice(0, -5));
    await panel.getByText('may be half-written').waitFor();
    assert.equal(await panel.getByText('Solved again').count(), 0);
    rmSync(join(editor.workspace, 'out'), { recursive: true });
    await editor.page.waitForTimeout(1000);
    editor.write('out/lamp.cnf', whole);
    await panel.getByText('It was satisfiable, and is now unsatisfiable.').waitFor();
    await button(editor, 'Stop assuming Fan').waitFor();
  },
);

editorTest('unsaved edits are neither lost nor solved when the file changes on disk', async (editor) => {
  await solve(editor, 'unsaved.cnf', LAMP, 'Satisfiable');
  await editor.goTo(5);
  await editor.page.keyboard.type('c mine');
  await editor.panel.getByText('Out of date.').waitFor();
  editor.write('unsaved.cnf', 'p cnf 1 2\n1 0\n-1 0\n');
  await editor.panel.getByText('the editor has unsaved edits').waitFor();
  assert.ok((await editor.visibleLines()).includes('c mine'));
  await editor.verdict('Satisfiable');
  await editor.command('File: Revert File');
  await editor.verdict('Unsatisfiable');
});

editorTest('a compressed file, which has no document, is solved again too', async (editor) => {
  await editor.open('packed.cnf.gz', gzipSync(LAMP));
  await editor.command('DIMACS: Solve');
  await editor.verdict('Satisfiable');
  const whole = gzipSync('p cnf 1 2\n1 0\n-1 0\n');
  editor.write('packed.cnf.gz', whole.subarray(0, 20));
  await editor.panel.getByText('may be half-written').waitFor();
  await editor.verdict('Satisfiable');
  editor.write('packed.cnf.gz', whole);
  await editor.verdict('Unsatisfiable');
});
