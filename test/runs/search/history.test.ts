import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SampleHistory } from '../../../server/src/runs/search/history';
import type { Sample } from '../../../server/src/protocol/search';

test('a day of samples keeps a few hundred, evenly spaced from the first to the last', () => {
  const history = new SampleHistory();
  for (let seconds = 0; seconds <= 864_000; seconds++) history.add({ seconds } as Sample);
  const times = history.samples.map(({ seconds }) => seconds);
  assert.ok(times.length >= 200 && times.length <= 401);
  assert.deepEqual([times[0], times.at(-1)], [0, 864_000]);
  assert.equal(new Set(times.slice(1, -1).map((time, index) => time - times[index])).size, 1);
});
