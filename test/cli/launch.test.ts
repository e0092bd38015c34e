import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratchFolder } from '../support/scratch';
import { ROOT } from './run-command';

const { pathOf, write } = scratchFolder();

/** Runs a copy of the command in a Node that poses as another, and tells whether V8 was given the saved bytecode. */
function usesBytecode(disguise: string, env = {}): boolean {
  const spy = write(
    'spy.cjs',
    `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(code, options) { super(code, options); console.error(options.cachedData !== undefined); }
    };
    const pose = (name, value, holder = process) => Object.defineProperty(holder, name, { value });
    ${disguise}`,
  );
  const options = { input: 'p cnf 1 1\n1 0\n', encoding: 'utf8', env: { ...process.env, ...env } } as const;
  const { status, stderr } = spawnSync(
    process.execPath,
    ['-r', spy, pathOf('cli.js'), 'solve', '-'],
    options,
  );
  assert.equal(status, 10, stderr);
  return JSON.parse(stderr);
}

test('saved bytecode is used only by the very Node that saved it', () => {
  for (const name of ['cli.js', 'commands.js', 'engine.wasm'])
    copyFileSync(join(ROOT, 'dist', name), pathOf(name));
  assert.equal(usesBytecode('', { CLAUSAL_SAVE_BYTECODE: '1' }), false);
  assert.equal(usesBytecode(''), true);
  for (const disguise of [
    "pose('version', 'v20.0.1')",
    "pose('v8', '11.3.0', process.versions)",
    "pose('platform', 'aix')",
    "pose('arch', 'mips')",
    "pose('execPath', __filename)",
  ])
    assert.equal(usesBytecode(disguise), false, disguise);
});
