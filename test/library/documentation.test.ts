/** Runs each example of the library in the manual on the built library. A comment after console.log is what it must print. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
import { build } from 'esbuild';
import { launchBrowser } from '../../scripts/editor/browser.mjs';

const page = ['README', 'docs/library', 'docs/steering', 'docs/maxsat', 'docs/counting']
  .map((name) => readFileSync(`${name}.md`, 'utf8'))
  .join('\n');
const examples = [...page.matchAll(/^```js\n([^]*?)^```/gm)].map(({ 1: code, index }) => ({
  code,
  title: [...page.slice(0, index).matchAll(/^#+ (.*)/gm)].at(-1)[1],
  expected: [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map((match) => match[1]),
}));
/** Collects what an example prints as `printed`. */
const captured = (code) =>
  `export const printed = []; const console = { log: (value) => printed.push(value) };\n${code}`;

for (const { title, code, expected } of examples) {
  test(`the example under "${title}" prints what it says`, async () => {
    const source = captured(code).replace("'clausal'", JSON.stringify(pathToFileURL('dist/index.mjs').href));
    const { printed } = await import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`);
    assert.ok(expected.length > 0);
    assert.deepEqual(
      printed.map((value) => format(value)),
      expected,
    );
  });
}

test('the same examples run in Chromium, and an asynchronous search can be aborted there', async (context) => {
  const browser = await launchBrowser();
  context.after(() => browser.close());
  const tab = await browser.newPage();
  const aborted = {
    code: `import { Solver } from 'clausal';
      const solver = new Solver();
      const nine = [1, 2, 3, 4, 5, 6, 7, 8, 9];
      const many = nine.flatMap((a) => nine.map((b) => 9 * a + b));
      solver.addAtMost(many, 40);
      solver.addAtLeast(many.map((_, index) => many[(index * 31) % 81]), 41);
      console.log(solver.solveAsync({ signal: AbortSignal.timeout(50) }));`,
    expected: ["{ status: 'unknown', reason: 'aborted' }"],
  };
  for (const { code, expected } of [...examples, aborted]) {
    const stdin = { contents: captured(code), resolveDir: process.cwd() };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      platform: 'browser',
      globalName: 'example',
      write: false,
    });
    await tab.addScriptTag({ content: outputFiles[0].text });
    const printed = await tab.evaluate('Promise.all(example.printed)');
    assert.deepEqual(
      printed.map((value) => format(value)),
      expected,
    );
  }
});
