import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

const FIXTURES = 'test/syntaxes/fixtures';

test('the grammars that package.json lists give the scopes that the fixtures mark', () => {
  const files = readdirSync(FIXTURES).map((name) => `${FIXTURES}/${name}`);
  const runner = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout, stderr } = spawnSync(process.execPath, [runner, ...files], { encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  assert.equal(stdout.match(/run successfuly/g)?.length, files.length, stdout);
});
