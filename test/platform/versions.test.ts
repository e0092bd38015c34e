/** The manifest names the oldest VS Code that we run on. The compiler must know no more than that one has. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

/** The newest edition of JavaScript that each has in full, by the Node and the Chromium inside it. */
const LANGUAGE_OF = { '1.91.0': 'ES2023' };

const read = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const { engines, devDependencies } = read('package.json');
const oldest = engines.vscode.replace('^', '');

test('the types of the API and of the language are those of the oldest VS Code', () => {
  assert.equal(devDependencies['@types/vscode'], `~${oldest}`);
  const editions = read('tsconfig.json').compilerOptions.lib.filter((name) => /^ES/i.test(name));
  assert.deepEqual(editions, [LANGUAGE_OF[oldest]]);
});

test('the language client asks for no newer VS Code', () => {
  const needed = read('node_modules/vscode-languageclient/package.json').engines.vscode;
  assert.ok(needed.localeCompare(engines.vscode, 'en', { numeric: true }) <= 0, needed);
});
