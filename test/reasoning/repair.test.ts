import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findRepairs } from '../../server/src/reasoning/repairs/repair';
import { Budget, runTask } from '../../server/src/solver/task';
import { Dice, randomClauses } from '../support/random-formulas';
import {
  forAll,
  formulaOf,
  isTrue,
  minimalSubsets,
  modelsOf,
  pigeonhole,
  unitsOf,
  worldOf,
  worlds,
  type World,
} from './worlds';

function allRepairs(world: World) {
  const unitOf = unitsOf(world, world.hasGroups ? 'group' : 'constraint');
  const all = [...new Set(unitOf)].filter((each) => each !== undefined).sort((a, b) => a - b);
  return minimalSubsets(
    all,
    (units) => modelsOf(world, (index) => !units.includes(unitOf[index] ?? NaN)).length > 0,
  );
}

const sizeOf = (repair: string) => repair.split(' ').length;
const SMALL = worlds({ maxVariables: 3, maxConstraints: 9 });

test('with no limit, the repairs are all the minimal ones', () => {
  forAll(SMALL, 120, (world) => {
    const { status, repairs, isComplete } = runTask(
      findRepairs(formulaOf(world), { assumptions: world.assumptions, limit: Infinity }),
    );
    assert.equal(status, modelsOf(world).length > 0 ? 'sat' : 'unsat');
    assert.deepEqual(
      repairs.map(({ units }) => units.join(' ')).sort(),
      status === 'sat' ? [] : allRepairs(world),
    );
    assert.ok(isComplete && repairs.every((repair) => repair.isMinimal && repair.isChecked));
  });
});

test('with a limit, they are the smallest, in order of size', () => {
  forAll(worlds({ maxVariables: 3, minConstraints: 8, maxConstraints: 10 }), 120, (world) => {
    if (modelsOf(world).length > 0) return;
    const limit = 1 + (world.constraints.length % 3);
    const { repairs } = runTask(findRepairs(formulaOf(world), { assumptions: world.assumptions, limit }));
    const all = allRepairs(world);
    const sizes = all.map(sizeOf).sort((a, b) => a - b);
    assert.deepEqual(
      repairs.map(({ units }) => units.length),
      sizes.slice(0, limit),
    );
    assert.ok(
      repairs.every(
        ({ units, isSmallest }) =>
          all.includes(units.join(' ')) && isSmallest === (units.length === sizes[0]),
      ),
    );
  });
});

test('repairs sought within a few cores are minimal for the whole formula', () => {
  forAll(SMALL, 120, (world) => {
    if (modelsOf(world).length > 0) return;
    const { repairs } = runTask(
      findRepairs(formulaOf(world), { assumptions: world.assumptions, limit: 3, maxSelectors: 0 }),
    );
    const all = allRepairs(world);
    assert.equal(repairs.length > 0, all.length > 0);
    for (const { units, isSmallest, isChecked } of repairs) {
      assert.ok(isChecked && all.includes(units.join(' ')));
      assert.ok(!isSmallest || all.every((other) => sizeOf(other) >= units.length));
    }
  });
});

test('thousands of separate clashes lose one constraint each', () => {
  const variables = Array.from({ length: 2000 }, (_, index) => index + 1);
  const formula = formulaOf(worldOf(variables.flatMap((variable) => [[variable], [-variable]])));
  const budget = new Budget();
  const [repair] = runTask(findRepairs(formula, { budget, onProgress: () => budget.stop() })).repairs;
  assert.deepEqual(
    repair.units.map((unit) => (unit >> 1) + 1),
    variables,
  );
  assert.ok(repair.isMinimal);
});

test('a dense formula, whose first repair is too large, gets a smallest one', () => {
  const variables = 12;
  const clauses = randomClauses(new Dice(4), variables, 160);
  const costs = Array.from(
    { length: 2 ** variables },
    (_, mask) => clauses.filter((clause) => !clause.some((literal) => isTrue(mask, literal))).length,
  );
  const sizes: number[] = [];
  const [repair] = runTask(
    findRepairs(formulaOf(worldOf(clauses)), { onProgress: ([best]) => sizes.push(best.units.length) }),
  ).repairs;
  assert.equal(repair.units.length, Math.min(...costs));
  assert.ok(repair.isChecked);
  assert.ok(sizes[0] > repair.units.length, `the sizes were ${sizes.join()}`);
});

test('a stop keeps the repairs found so far, and says so', () => {
  const budget = new Budget();
  const formula = formulaOf(worldOf([[1], [-1, 2], [-2]]));
  const { status, repairs, isComplete } = runTask(
    findRepairs(formula, { limit: 3, budget, onProgress: () => budget.stop() }),
  );
  assert.deepEqual([status, repairs.length, isComplete], ['unsat', 1, false]);
});

test('a budget that ends before the verdict gives no repair', () => {
  const result = runTask(findRepairs(formulaOf(pigeonhole(8)), { budget: new Budget({ conflictLimit: 5 }) }));
  assert.deepEqual(result, { status: 'unknown', repairs: [], isComplete: false });
});
