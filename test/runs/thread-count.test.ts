import assert from 'node:assert/strict';
import { test } from 'node:test';
import { threadCount } from '../../server/src/runs/run/input';

test('auto leaves a core to the editor, and takes one thread once an option is set', () => {
  assert.deepEqual(
    [1, 2, 4, 32].map((cores) => threadCount({ threads: 'auto', solver: {} }, cores)),
    [1, 1, 3, 4],
  );
  assert.equal(threadCount({ threads: 'auto', solver: { seed: 0 } }, 8), 1);
});

test('a number is taken as it is, and anything else is refused by name', () => {
  assert.equal(threadCount({ threads: 6, solver: { seed: 1 } }, 2), 6);
  for (const threads of [0, 2.5, 65, 'all'])
    assert.throws(() => threadCount({ threads } as never), /dimacs\.threads/);
});
