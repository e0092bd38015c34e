import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, count, countAsync, countModels, Solver } from '../../server/src';
import { dimacsText } from '../cli/run-command';
import { Dice, randomClauses } from '../support/random-formulas';

const WEIGHTED = 'c 1 Rain\nc 2 Wet\np cnf 2 1\nc p weight 1 1/4 0\nc p weight -1 3/4 0\n-1 2 0\n';

test('count uses the weights, and countModels says that it does not', async () => {
  const { log10, ...report } = await countAsync(WEIGHTED, { check: true });
  assert.deepEqual(report, { status: 'sat', type: 'wmc', isExact: true, count: '1.75', isChecked: true });
  assert.ok(Math.abs(log10 - Math.log10(1.75)) < 1e-12);
  assert.equal(countModels(WEIGHTED).count, 3n);
  assert.match(countModels(WEIGHTED).remark, /leaves out the file's weights/);
});

test('a compiled formula answers under assumptions', () => {
  const compiled = compile(WEIGHTED);
  assert.equal(compiled.count({ assumptions: 'Wet' }).count, '1');
  assert.deepEqual(
    compiled.shares({ assumptions: [2] }),
    new Map([
      [1, 0.25],
      [2, 1],
    ]),
  );
  assert.deepEqual(compiled.randomModels(2, { assumptions: '-Wet' }), [
    [-1, -2],
    [-1, -2],
  ]);
  assert.deepEqual(compiled.randomModels(20, { seed: 4 }), compiled.randomModels(20, { seed: 4 }));
  const clash = { assumptions: 'Rain -Wet' };
  assert.deepEqual(
    [compiled.count(clash).status, compiled.shares(clash).size, compiled.randomModels(1, clash)],
    ['unsat', 0, []],
  );
  assert.throws(() => compiled.count({ assumptions: [3] }), /no variable 3/);
});

test("a solver's constraints are counted without their helper variables", () => {
  const solver = new Solver();
  solver.addExactly([1, 2, 3, 4, 5, 6, 7, 8], 3);
  assert.equal(count(solver).count, '56');
});

test('a formula that was not compiled within its limits gives bounds, and starts no endless search', () => {
  const compiled = compile(dimacsText(randomClauses(new Dice(1), 300, 1000)), { conflictLimit: 300 });
  assert.deepEqual([compiled.total.isExact, compiled.count({ assumptions: [1] }).isExact], [false, false]);
  assert.ok(BigInt(compiled.total.lowerBound) > 0n);
  assert.throws(() => compiled.shares(), /not finished/);
});
