import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { CASES } from '../dimacs/helpers';
import { clausal } from './run-command';

test("solve and models give CBMC's words as numbers with --names", () => {
  for (const command of [['solve'], ['models'], ['models', '--random', '1']]) {
    const { status, stdout } = clausal([...command, '--names', join(CASES, '103-cbmc-numbers.cnf')]);
    assert.equal(status, 10);
    assert.ok(
      stdout.includes('v 1 -2 3 4 0\nc main::1::n!0@1#2 = 13 (signed -3)\nc main::1::k!0@1#2 = 5\n'),
      stdout,
    );
  }
});

test('models --names names only the variables of the projection', () => {
  const { stdout } = clausal(['models', '--names', '-'], 'c 1 Rain\nc 2 Wet\np cnf 2 1\nc p show 2 0\n2 0\n');
  assert.equal(stdout, 'v 2 0\nc Wet = true\nc In all, 1 model.\n');
});
