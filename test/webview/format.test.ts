import assert from 'node:assert/strict';
import { test } from 'node:test';
import { duration, hugeCount, inWords } from '../../client/webview/format';
import { wrap } from '../../client/webview/graph/layout';
import { conflictRate, restartInterval, restartTicks } from '../../client/webview/search/measures';

test('a duration never rounds up into the next unit', () => {
  const durations = [0.0001, 0.9996, 9.996, 59.96, 119.7, 3599.7].map(duration);
  assert.deepEqual(durations, ['1 ms', '1.00 s', '10.0 s', '1 min 0 s', '2 min 0 s', '1 h 0 min']);
});

test('a count past 2^53 keeps its digits, and a very long one its size', () => {
  assert.equal(hugeCount('9007199254740993'), '9,007,199,254,740,993');
  assert.equal(hugeCount(String(2n ** 1000n)), '1.071… × 10³⁰¹');
  assert.deepEqual(['0.58', '-1234.123456789', '1.3e-334'].map(hugeCount), [
    '0.58',
    '-1,234.12345678…',
    '1.3 × 10⁻³³⁴',
  ]);
});

test('an option is named in words', () => {
  assert.deepEqual(['restartInterval', 'keptLbd'].map(inWords), ['Restart interval', 'Kept LBD']);
});

test("a graph's label breaks at spaces, or inside a word that is too long, and ends after three lines", () => {
  assert.deepEqual(wrap('Spinnaker ∧ Gennaker ∧ Bowsprit → Mast'), [
    'Spinnaker ∧ Gennaker ∧',
    'Bowsprit → Mast',
  ]);
  assert.deepEqual(wrap('A'.repeat(100)), ['A'.repeat(30), 'A'.repeat(30), `${'A'.repeat(30)}…`]);
});

test('rates come from the differences of totals, with a gap where nothing was counted', () => {
  const samples = [
    { seconds: 0.5, conflicts: 100, restarts: 4 },
    { seconds: 1, conflicts: 400, restarts: 4 },
    { seconds: 3, conflicts: 500, restarts: 6 },
  ];
  assert.deepEqual(conflictRate(samples), [200, 600, 50]);
  assert.equal(conflictRate([...samples, { seconds: 3.001, conflicts: 510, restarts: 6 }])[3], null);
  assert.deepEqual(restartInterval(samples), [25, null, 200]);
  assert.deepEqual(restartTicks(samples), [
    { seconds: 0.5, weight: 1 },
    { seconds: 3, weight: 0.5 },
  ]);
});
