import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkModel, evaluateConstraint } from '../../server/src/solver/check-model';
import { ConstraintStore } from '../../server/src/library/solver/state/constraint-store';
import { primeImplicant } from '../../server/src/solver/prime-implicant';
import { allAssignments, anyConstraint, extendsAll, holds } from '../support/constraint-truth';

const ASSIGNMENTS = allAssignments(6);
const valuesOf = (model) => Int8Array.from([0, ...model], Math.sign);
const lists = fc.array(anyConstraint(6), { maxLength: 4 });

function rowsOf(constraints) {
  const store = new ConstraintStore();
  for (const { type, literals, bound = 0 } of constraints) store.add(type, literals, bound, false);
  return store.rows();
}

test('the check accepts the models and rejects every other assignment', () => {
  const property = fc.property(lists, (constraints) => {
    const rows = rowsOf(constraints);
    for (const model of ASSIGNMENTS) {
      const check = () => checkModel(rows, valuesOf(model));
      if (constraints.every((constraint) => holds(constraint, model))) check();
      else assert.throws(check, { name: 'ModelCheckError' });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a model with a gap, or against an assumption, is rejected', () => {
  const rows = rowsOf([{ type: 'xor', literals: [1, 2] }]);
  assert.equal(evaluateConstraint(rows, 0, [0, 1, 0]), 0);
  assert.throws(() => checkModel(rows, [0, 1]), /constraint 1/);
  assert.throws(() => checkModel(rows, [0, 1, -1], [2]), /the assumption 2/);
});

test('a prime implicant implies the constraints, and stops doing so without any one literal', () => {
  const property = fc.property(lists, fc.nat(), (constraints, pick) => {
    const isModel = (model) => constraints.every((constraint) => holds(constraint, model));
    const implies = (literals) =>
      ASSIGNMENTS.every((model) => !extendsAll(model, literals) || isModel(model));
    const models = ASSIGNMENTS.filter(isModel);
    fc.pre(models.length > 0);
    const model = models[pick % models.length];
    const implicant = primeImplicant(rowsOf(constraints), valuesOf(model));
    assert.ok(extendsAll(model, implicant) && implies(implicant));
    for (const dropped of implicant) assert.ok(!implies(implicant.filter((literal) => literal !== dropped)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
