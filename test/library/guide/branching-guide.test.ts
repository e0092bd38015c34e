import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { BranchingGuide } from '../../../server/src/library/guide/branching-guide';
import { Solver } from '../../../server/src/library/solver/solver';
import { allAssignments, extendsAll, literalUpTo } from '../../support/constraint-truth';

const newGuide = (options) => new BranchingGuide(new Solver(), options);

test('the pick is the most active variable that is not whole', () => {
  const guide = newGuide();
  assert.equal(guide.pickVariable([1, 0.5, 0.5, 0.5]), 2);
  guide.recordInfeasible([1, -3]);
  guide.recordInfeasible([1, 4]);
  assert.equal(guide.pickVariable([0.5, 0.5, 0.5, 0.5]), 1);
  assert.equal(guide.pickVariable([1 - 1e-9, 0.5, 0.5, 0.5]), 4);
  assert.equal(guide.pickVariable([1, 0, 1e-9, 1]), undefined);
});

test('a nogood is strengthened, replaces those that it subsumes, and is hit', () => {
  const guide = newGuide();
  [1, 2, 3].forEach((decision) => guide.push(decision));
  assert.deepEqual(guide.recordInfeasible(), [-1, -2, -3]);
  assert.equal(guide.pop(), 3);
  assert.equal(guide.violatedNogood(), undefined);
  guide.push(-3);
  assert.deepEqual(guide.recordInfeasible(), [-1, -2]);
  assert.deepEqual(
    [guide.nogoods(), guide.violatedNogood(), guide.decisions()],
    [[[-1, -2]], [-1, -2], [1, 2, -3]],
  );
  assert.throws(() => guide.push(3), /decided already/);
});

test('the store rules out exactly what was recorded', () => {
  const decisions = fc.uniqueArray(literalUpTo(5), { selector: Math.abs, minLength: 1 });
  const property = fc.property(fc.array(decisions, { maxLength: 25, size: 'max' }), (recorded) => {
    const guide = newGuide();
    recorded.forEach((each) => guide.recordInfeasible(each));
    for (const assignment of allAssignments(5)) {
      assignment.forEach((decision) => guide.push(decision));
      assert.equal(
        guide.violatedNogood() !== undefined,
        recorded.some((each) => extendsAll(assignment, each)),
      );
      assignment.forEach(() => guide.pop());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a full store evicts the oldest, and pruning drops what has been idle', () => {
  const guide = newGuide({ capacity: 2 });
  [1, 2, 3].forEach((variable) => guide.recordInfeasible([variable]));
  assert.deepEqual([guide.nogoods(), guide.pruneInactive()], [[[-2], [-3]], 0]);
  guide.push(2);
  guide.violatedNogood();
  assert.deepEqual([guide.pruneInactive(), guide.nogoods()], [1, [[-2]]]);
});
