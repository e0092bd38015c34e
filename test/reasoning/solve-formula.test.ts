import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkRefutation, solveFormula } from '../../server/src/reasoning/solving/refutation';
import { WarmSolver } from '../../server/src/reasoning/solving/warm-solver';
import { Budget, runTask } from '../../server/src/solver/task';
import { forAll, formulaOf, maskOf, modelsOf, pigeonhole, worlds } from './worlds';

test('a solve gives a true model, or a proof that passes the checker', () => {
  forAll(worlds(), 300, (world) => {
    const solution = runTask(
      solveFormula(formulaOf(world), { assumptions: world.assumptions, keepProof: true }),
    );
    if (solution.status === 'sat') {
      assert.equal(solution.model.length, world.variables + 1);
      assert.ok(modelsOf(world).includes(maskOf(solution.model)));
    } else {
      assert.ok(solution.status === 'unsat' && solution.refutation && modelsOf(world).length === 0);
      assert.equal(runTask(checkRefutation(solution.refutation)).status, 'verified');
    }
  });
});

test('past the cap on the proof, the verdict stands unchecked', () => {
  const solution = runTask(solveFormula(formulaOf(pigeonhole(4)), { keepProof: true, proofMegabytes: 0 }));
  assert.ok(solution.status === 'unsat' && solution.refutation);
  assert.equal(runTask(checkRefutation(solution.refutation)).status, 'unchecked');
});

test('a spent budget gives no verdict', () => {
  const solution = runTask(
    solveFormula(formulaOf(pigeonhole(8)), { budget: new Budget({ conflictLimit: 5 }) }),
  );
  assert.equal(solution.status, 'unknown');
});

test('a warm solver follows the pins as they come and go', () => {
  forAll(worlds({ maxConstraints: 10 }), 200, (world) => {
    const solver = new WarmSolver(formulaOf(world));
    for (const pins of [world.assumptions, [1], [-1], world.assumptions.slice(1), []]) {
      const solution = runTask(solver.solve(pins));
      if (solution.status === 'sat')
        assert.ok(modelsOf(world, undefined, pins).includes(maskOf(solution.model)));
      else {
        assert.ok(
          solution.status === 'unsat' &&
            solution.failedAssumptions.every((literal) => pins.includes(literal)),
        );
        assert.deepEqual(modelsOf(world, undefined, solution.failedAssumptions), []);
      }
    }
  });
});
