import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explain, findCores, findRepairs, optimize, optimizeAsync, Solver } from '../../server/src';
import { forWeightedWorlds, leastCost, type WeightedWorld } from '../reasoning/weighted-worlds';

const SMALL = 'h -1 -2 0\n3 1 0\n5 2 0\n';

test('optimize gives exact costs, and checks them on request', async () => {
  const best = { status: 'sat', cost: 3n, lowerBound: 3n, isOptimal: true, model: [-1, 2], givenUp: [2] };
  assert.deepEqual(optimize(SMALL), { ...best, isChecked: false });
  assert.deepEqual(await optimizeAsync(SMALL, { check: true }), { ...best, isChecked: true });
  assert.equal(optimize('h -1 0\n0.1 1 0\n0.2 1 0\n').cost, '0.3');
  assert.equal(optimize([[1, 2]]).cost, 0n);
  assert.deepEqual(optimize(SMALL, { assumptions: [1, 2], check: true }), {
    status: 'unsat',
    isOptimal: false,
    isChecked: true,
  });
});

test("a solver's optimum is that of brute force after each clause that comes or goes", () => {
  forWeightedWorlds(12, (world) => {
    const solver = new Solver();
    solver.declareVariables(world.variables);
    const held = new Map<number, WeightedWorld['clauses'][number]>();
    const check = () =>
      assert.equal(
        optimize(solver, { assumptions: world.assumptions }).cost,
        leastCost({ ...world, clauses: [...held.values()] }),
      );
    for (const clause of world.clauses.slice(0, 12)) {
      const { literals, weight } = clause;
      if (weight === undefined) held.set(solver.addClause(literals, { removable: true }), clause);
      else if (weight >= 0n && held.size < 3 + Number(weight < 100n) * 9)
        held.set(solver.addSoftClause(literals, weight), clause);
      check();
    }
    for (const id of [...held.keys()].slice(0, 3)) {
      solver.remove(id);
      held.delete(id);
      check();
    }
  });
});

test('the last lower bound is kept while constraints only come, and dropped when one goes', () => {
  const solver = new Solver();
  solver.addAtMost([1, 2, 3], 1);
  const wishes = [1, 2, 3].map((literal) => solver.addSoftClause([literal], literal));
  const firstAndLast = (options = {}) => {
    const seen: (bigint | string)[] = [];
    const { cost, isChecked } = optimize(solver, {
      ...options,
      onProgress: ({ lowerBound }) => seen.push(lowerBound),
    });
    assert.equal(isChecked, 'check' in options);
    return [seen.find((bound) => bound !== 0n), cost];
  };
  assert.equal(optimize(solver, { assumptions: [1] }).cost, 5n);
  assert.equal(optimize(solver).cost, 3n);
  solver.addSoftClause([4], 1);
  solver.addSoftClause([-4], 1);
  assert.deepEqual(firstAndLast(), [3n, 4n]);
  assert.equal(firstAndLast({ check: true })[1], 4n);
  solver.remove(wishes[1]);
  assert.equal(optimize(solver).cost, 2n);
});

test('soft clauses go with every kind of constraint, and solve ignores them', () => {
  const solver = new Solver();
  const wishes = [1, 2, 3, 4].map((variable) => solver.addSoftClause([variable], variable));
  solver.addExactly([1, 2, 3, 4], 2);
  solver.addXor([3, 4]);
  solver.addWeightedAtMost([2, 4], [5, 6], 10);
  const { cost, isChecked } = optimize(solver, { check: true });
  assert.deepEqual([cost, isChecked], [5n, true]);
  assert.deepEqual(optimize(solver, { assumptions: [4] }).givenUp, [wishes[1], wishes[2]]);
  assert.equal(solver.solve().status, 'sat');
  assert.ok(findCores(solver).cores[0].constraints.every((id) => wishes.includes(id)));
  assert.equal(findRepairs(solver).repairs[0].constraints.length, 2);
});

test('a weight or a sum past the limit is refused, and changes nothing', () => {
  const solver = new Solver();
  for (const weight of [-1, 0.5, 2 ** 53, 2n ** 63n, NaN])
    assert.throws(() => solver.addSoftClause([9], weight), /weight must/);
  solver.addSoftClause([], 2n ** 63n - 1n);
  solver.addSoftClause([], 2n ** 63n - 1n);
  assert.throws(() => solver.addSoftClause([9], 2), /less than 2\^64/);
  assert.deepEqual([solver.variableCount, optimize(solver).cost], [0, 2n ** 64n - 2n]);
});

test('explain tells the clashes, or the price of a literal', () => {
  const { clashes, text } = explain(SMALL);
  assert.deepEqual(
    clashes?.map(({ share, stakes }) => [share, stakes.map(({ constraints }) => constraints)]),
    [[3n, [[2], [3]]]],
  );
  assert.match(text, /costs 3\. None is cheaper/);
  assert.deepEqual(explain(SMALL, { why: 1 }).price, {
    status: 'sat',
    cost: 5n,
    isOptimal: true,
    givenUp: [3],
  });
});
