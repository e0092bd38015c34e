/** names.json lists what has been released. Add to it at a release, and never take from it. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import released from './names.json';
import * as surface from './surface';

for (const [part, names] of Object.entries(released)) {
  test(`nothing released is gone: ${part}`, () => {
    const present = new Set(surface[part]());
    assert.deepEqual(
      names.filter((name) => !present.has(name)),
      [],
    );
  });
}
