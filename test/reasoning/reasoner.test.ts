import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { toPlainCnf } from '../../server/src/solver/encoding/plain-cnf';
import { checkProof } from '../../server/src/solver/proof/check';
import { ProofStore } from '../../server/src/solver/proof/store';
import { Budget, runTask, runTaskAsync } from '../../server/src/solver/task';
import { forAll, formulaOf, maskOf, modelsOf, pigeonhole, read, worlds } from './worlds';

test('one reasoner answers question after question as brute force does', () => {
  forAll(worlds({ maxConstraints: 10 }), 150, (world) => {
    const reasoner = new Reasoner(formulaOf({ ...world, projection: undefined }), world);
    const truth = modelsOf(world);
    assert.equal(runTask(reasoner.verdict({ keepProof: false })).status, truth.length ? 'sat' : 'unsat');
    assert.equal(runTask(reasoner.check()).isChecked, true);
    const listed = [];
    for (const limit of [1, 2, Infinity])
      runTask(reasoner.models({ limit, onModel: (model) => listed.push(maskOf(model)) }));
    assert.deepEqual(listed.sort(), truth.toSorted());
    assert.equal(runTask(reasoner.core()).core?.isMinimal, truth.length ? undefined : true);
    assert.equal(runTask(reasoner.explain()).explanation === undefined, truth.length > 0);
  });
});

test('a verdict from the warm solver gets a proof when one is asked for', () => {
  const formula = read('p cnf 2 2\n1 2 0\n1 -2 0\n');
  const reasoner = new Reasoner(formula).withAssumptions({ assumptions: [-1] });
  assert.deepEqual(runTask(reasoner.verdict()), {
    status: 'unsat',
    grounds: { kind: 'search', failedAssumptions: [-1] },
  });
  const { proof } = runTask(reasoner.proof());
  assert.equal(runTask(checkProof(toPlainCnf(formula, [-1]), proof)).status, 'verified');
});

test('what a spent budget left open is taken up again', () => {
  const reasoner = new Reasoner(formulaOf(pigeonhole(5)));
  assert.equal(runTask(reasoner.verdict({ budget: new Budget({ conflictLimit: 1 }) })).status, 'unknown');
  const budget = new Budget();
  const partial = runTask(reasoner.core({ budget, onProgress: () => budget.stop() })).core;
  assert.equal(partial.isMinimal, false);
  const { core } = runTask(reasoner.core());
  assert.ok(core.isMinimal && core.constraints.every((each) => partial.constraints.includes(each)));
  assert.equal(runTask(reasoner.core()).core, core);
});

test('a query sees only the clauses above it, and the first satisfiable one decides, or else the last', () => {
  const formula = read('p inccnf\n1 2 0\na -1 -2 0\na -2 0\n-1 0\na -2 0');
  for (const checksEach of [false, true]) {
    const answers = [];
    const onAnswer = (_, { status }) => answers.push(status);
    const first = runTask(new Reasoner(formula).decidingQuery({ answersAll: true, checksEach, onAnswer }));
    assert.deepEqual([answers, first.query, first.known.status], [['unsat', 'sat', 'unsat'], 1, 'sat']);
    const last = runTask(new Reasoner(formula, { assumptions: [-1] }).decidingQuery({ checksEach }));
    assert.deepEqual([last.query, last.known.status, last.assumptions], [2, 'unsat', [-2, -1]]);
  }
});

test("an external solver's false claim is laid at its door", async () => {
  const formula = read('p cnf 2 1\n1 2 0\n');
  const claiming = (proof?: ProofStore) =>
    new Reasoner(formula, {
      external: {
        program: 'liar',
        solve: async () => ({ status: 'unsat', cnf: toPlainCnf(formula), proof }),
      },
    });
  assert.equal((await runTaskAsync(claiming().check())).isChecked, false);
  await assert.rejects(runTaskAsync(claiming().core()), /liar says unsatisfiable, but the built-in/);
  const proof = new ProofStore();
  proof.append(new TextEncoder().encode('0\n'));
  await assert.rejects(runTaskAsync(claiming(proof).explain()), /liar says unsatisfiable, but its proof/);
});
