import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as clausal from '../../server/src/index';
import { pigeonholeClauses } from '../support/random-formulas';
import { HARD } from './solver/formulas';

const BOAT = 'c 1 Sail\nc 2 Mast\nc 3 Flag\np cnf 3 3\n-1 2 0\n-3 2 0\n-2 -3 0\n';

test('text, bytes, a parse, a list and a solver are all the same source', () => {
  const clauses = [
    [-1, 2],
    [-3, 2],
    [-2, -3],
  ];
  const solver = new clausal.Solver();
  solver.addClauses(clauses);
  for (const source of [
    BOAT,
    Buffer.from(BOAT),
    clausal.parse(BOAT),
    clausal.parse(BOAT).formula,
    clauses,
    solver,
  ]) {
    assert.equal(clausal.countModels(source).count, 3n);
    assert.deepEqual(clausal.findBackbone(source).literals, [-3]);
    assert.deepEqual(clausal.findCores(source, { assumptions: [3] }).cores[0].constraints, [2, 3]);
    assert.deepEqual(clausal.checkAssignment(source, [2, 3]), { violated: [3], isTotal: false });
  }
});

test('an assignment may be empty but not contradictory, and a path is no formula', () => {
  assert.deepEqual(clausal.checkAssignment([[1], []], []), { violated: [2], isTotal: false });
  assert.throws(() => clausal.checkAssignment([[1]], [1, -1]), /^RangeError: Variable 1 is given as both/);
  assert.throws(() => clausal.findCores('models/boat.cnf'), /looks like a path/);
});

test("a solver's constraints go by their ids, and an exact bound stays whole", () => {
  const solver = new clausal.Solver();
  solver.remove(solver.addClause([4], { removable: true }));
  const ids = [solver.addExactly([1, 2, 3], 1), solver.addXor([-1, 2]), solver.addClause([-3])];
  solver.addClause([4, 5]);
  const [core] = clausal.findCores(solver).cores;
  assert.deepEqual(
    [core.constraints, core.isMinimal, core.isChecked, core.groups],
    [ids, true, true, undefined],
  );
  assert.deepEqual(
    clausal
      .findRepairs(solver, { limit: 9 })
      .repairs.map((repair) => repair.constraints)
      .sort(),
    ids.map((id) => [id]),
  );
  const cited = clausal
    .explain(solver)
    .steps.flatMap((step) => step.from.flatMap((source) => source.constraint ?? []));
  assert.deepEqual([...new Set(cited)].sort(), ids);
});

test('names work in assumptions, assignments and explanations', async () => {
  assert.deepEqual(await clausal.listModelsAsync(BOAT, { assumptions: 'Sail' }), {
    status: 'sat',
    models: [[1, 2, -3]],
    isComplete: true,
  });
  assert.equal(clausal.listModels(BOAT, { limit: 2 }).isComplete, false);
  assert.deepEqual(clausal.checkAssignment(BOAT, 'Sail -Mast -Flag'), { violated: [1], isTotal: true });
  assert.match(clausal.explain(BOAT, { why: '-Flag' }).text, /Flag forces Mast/);
  assert.deepEqual(clausal.explain(BOAT), {
    status: 'sat',
    text: '',
    steps: [],
    suspects: [],
    isComplete: true,
  });
});

test('a certificate holds a proof that verifies, and that fails for another formula', () => {
  const clauses = [[99], ...pigeonholeClauses(4)];
  for (const format of ['drat', 'lrat']) {
    const { status, isChecked, proof } = clausal.certify(clauses, { proof: format });
    assert.deepEqual([status, isChecked], ['unsat', true]);
    assert.deepEqual(
      clausal.verifyProof(clausal.toDimacs(clauses), proof).constraints,
      clauses.map((_, index) => index + 1).slice(1),
    );
    assert.equal(clausal.verifyProof(clauses.slice(0, -1), proof).status, 'failed');
  }
  assert.deepEqual(clausal.certify(BOAT, { assumptions: [1] }), {
    status: 'sat',
    isChecked: true,
    model: [1, 2, -3],
  });
});

test('limits and signals end every function with a result that says so', async () => {
  for (const name of [
    'certify',
    'findCores',
    'findRepairs',
    'explain',
    'listModels',
    'countModels',
    'findBackbone',
  ]) {
    assert.equal(clausal[name](HARD, { conflictLimit: 5 }).status, 'unknown', name);
    assert.equal(
      (await clausal[`${name}Async`](HARD, { signal: AbortSignal.abort() })).status,
      'unknown',
      name,
    );
  }
});

test('an incremental file is asked about one query at a time', () => {
  const text = 'p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\n';
  assert.deepEqual(
    [1, 2].map((query) => clausal.certify(text, { query }).status),
    ['sat', 'unsat'],
  );
  assert.equal(clausal.certify(text).query, 1);
  assert.throws(() => clausal.toDimacs(text), /2 queries/);
});

test('misuse gets a clear error', async () => {
  assert.throws(() => clausal.findCores('p cnf 1 1\n1 oops 0\n'), /oops/);
  assert.throws(() => clausal.findCores(undefined), /parse\(text\)/);
  assert.throws(() => clausal.findCores([1, 2]), /list of literals/);
  assert.throws(() => clausal.findCores(BOAT, { assumptions: [9] }), /no variable 9/);
  assert.throws(() => clausal.findCores(BOAT, { assumptions: 'Sale' }), /Sale/);
  assert.throws(() => clausal.findCores(BOAT, { by: 'group' }), /for GCNF/);
  assert.throws(() => clausal.countModels(BOAT, { limit: 1 }), /no option "limit"/);
  await assert.rejects(clausal.explainAsync(BOAT, { solver: { decay: 3 } }), clausal.OptionError);
});
