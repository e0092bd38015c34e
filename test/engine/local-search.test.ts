import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dice, randomClauses } from '../support/random-formulas';
import { Audited } from './harness';

test('the first walk finds a model of a large random formula, and the search keeps it', () => {
  const clauses = randomClauses(new Dice(1), 5000, 19_000);
  for (const seed of [0, 1, 2, 3]) {
    const solver = new Audited({ seed }, { singleUse: true });
    solver.add(clauses);
    assert.equal(solver.solve([], 8000), 'sat', `seed ${seed}`);
    assert.equal(solver.kernel.statistics().walks, 1);
  }
});
