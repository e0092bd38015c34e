import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reportOf } from '../../server/src/reasoning/counting/report';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { Budget, runTask } from '../../server/src/solver/task';
import { read } from '../reasoning/worlds';
import { forSeeds, modelsOf, randomProblem, reasonerOf, totalOf, tunings } from './problems';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test('counts and shares under pins are those of brute force, and need no search within the projection set', async () => {
  const tuningOf = await tunings();
  forSeeds(400, (dice) => {
    const problem = randomProblem(dice);
    const first = reasonerOf(problem);
    const { status } = runTask(first.counter.count({ tuning: tuningOf(dice), keepsTrace: true }));
    for (let pinCount = 0; pinCount < 3; pinCount++) {
      const pins = dice.literals(problem.variableCount, pinCount);
      const assumptions = [...problem.assumptions, ...pins];
      const { counter, formula } = first.withAssumptions({ assumptions });
      if (status === 'sat' && pins.every((pin) => problem.projection?.includes(Math.abs(pin)) ?? true))
        assert.ok(counter.hasTrace);
      const models = modelsOf(problem, assumptions);
      const total = totalOf(models);
      const report = reportOf(formula, runTask(counter.count()));
      assert.equal(report.status, models.length > 0 ? 'sat' : 'unsat');
      assert.ok(Math.abs(Number(report.count) - total) <= 1e-12 * total);
      const shares = runTask(counter.shares());
      if (total === 0) assert.equal(shares.cause, models.length > 0 ? 'no-weight' : 'no-model');
      for (const variable of total > 0 ? upTo(problem.variableCount) : []) {
        const truth = totalOf(models.filter(({ literals }) => literals.includes(variable))) / total;
        if (problem.projection?.includes(variable) === false) assert.equal(shares[variable], NaN);
        else if (truth === 0 || truth === 1) assert.equal(shares[variable], truth);
        else assert.ok(Math.abs(shares[variable] - truth) < 1e-12);
      }
    }
  });
});

test('random models come as often as their weights say', () => {
  const limit = 3000;
  let tested = 0;
  forSeeds(50, (dice) => {
    const problem = randomProblem(dice);
    const models = modelsOf(problem).filter(({ weight }) => weight > 0);
    if (models.length < 4 || models.length > 150) return;
    const shown = problem.projection ?? upTo(problem.variableCount);
    const tally = new Map(models.map(({ literals }) => [literals.join(), 0]));
    const onModel = (model: Int8Array) => {
      assert.ok(
        problem.lines.every((line) => line.holds((literal) => model[Math.abs(literal)] * literal > 0)),
      );
      const key = shown.map((variable) => variable * model[variable]).join();
      assert.ok(tally.has(key));
      tally.set(key, tally.get(key) + 1);
    };
    assert.equal(
      runTask(reasonerOf(problem).counter.sample({ limit, seed: dice.below(1000), onModel })),
      undefined,
    );
    // Pearson's chi-squared, over the models that are expected often enough for it.
    const cells = models
      .map(({ literals, weight }) => [tally.get(literals.join()), (limit * weight) / totalOf(models)])
      .filter(([, expected]) => expected >= 5);
    const chiSquared = cells.reduce((sum, [seen, expected]) => sum + (seen - expected) ** 2 / expected, 0);
    assert.ok(
      chiSquared < cells.length + 5 * Math.sqrt(2 * cells.length) + 5,
      `${chiSquared} in ${cells.length} cells`,
    );
    tested++;
  });
  assert.ok(tested >= 10);
});

test('a rare exception keeps a share from 0 and 1', () => {
  const lines = upTo(2000).map((variable) => `-1 ${variable + 2} 0\n`);
  const shares = runTask(
    new Reasoner(read(`p cnf 2002 2002\n${lines.join('')}1 2 0\n-1 -2 0`)).counter.shares(),
  );
  assert.ok(shares[1] > 0 && shares[1] < 1e-200);
  assert.ok(shares[2] < 1 && shares[2] > 0.999);
});

test('the shares of one long constraint are right', () => {
  const sharesOf = (line: string) =>
    runTask(new Reasoner(read(`p cnf+ 30 1\n${line}`), { assumptions: [-30] }).counter.shares());
  assert.ok(Math.abs(sharesOf(`${upTo(30).join(' ')} <= 1`)[7] - 1 / 30) < 1e-12);
  assert.equal(sharesOf(`x ${upTo(30).join(' ')} 0`)[7], 0.5);
});

test('where there are no shares, the answer says why', () => {
  const causeOf = (text: string, request = {}) =>
    runTask(new Reasoner(read(text)).counter.shares(request)).cause;
  assert.equal(causeOf('p cnf 1 0\nc p weight 1 -1 0\nc p weight -1 2 0'), 'negative-weight');
  assert.equal(causeOf('p cnf 3 2\n1 2 0\n2 3 0', { tuning: { traceBytes: 1 } }), 'no-trace');
  assert.equal(causeOf('p cnf 3 2\n1 2 0\n2 3 0', { budget: new Budget({ timeLimit: 0 }) }), 'unfinished');
});
