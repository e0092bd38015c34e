import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recount } from '../../server/src/reasoning/counting/checker/check';
import { compile } from '../../server/src/reasoning/counting/compile';
import { hasSafeWeights, instanceOf, rolesOf } from '../../server/src/reasoning/counting/instance';
import { NO_WEIGHTS } from '../../server/src/reasoning/counting/weights';
import { shownVariables } from '../../server/src/reasoning/models/lister';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { runTask } from '../../server/src/solver/task';
import { read } from '../reasoning/worlds';
import { clause, forSeeds, modelsOf, randomProblem, reasonerOf, textOf, tunings } from './problems';

const SETTINGS = { assumptions: [], usesWeights: false, megabytes: 100 };

function evidenceFor(formula) {
  const verdict = runTask(new Reasoner(formula).verdict());
  if (verdict.status !== 'sat' || !hasSafeWeights(formula)) return undefined;
  const instance = runTask(
    instanceOf(formula, [], verdict.model, rolesOf(formula.variableCount, shownVariables(formula), [])),
  );
  const [lemmas, dropped] = [[], []];
  const settings = {
    keepsTrace: true,
    onLemmas: (each) => lemmas.push(each),
    onDropped: (each) => dropped.push(each),
  };
  const { search } = runTask(compile(instance, NO_WEIGHTS, settings));
  return {
    lemmas,
    dropped,
    clauses: instance.clauses,
    images: instance.images,
    trace: search.trace().parts.items,
  };
}

/** The count, or undefined if the checker rejects the evidence. */
function accepted(formula, evidence) {
  try {
    return Number(runTask(recount(formula, evidence, SETTINGS)).numerator);
  } catch (error) {
    assert.equal(error.name, 'WrongTraceError', error.stack);
    return undefined;
  }
}

test('every count passes the check, or says why it is not checked', async () => {
  const tuningOf = await tunings();
  forSeeds(400, (dice) => {
    const problem = randomProblem(dice, { hasNegative: dice.below(6) === 0 });
    const { counter, formula } = reasonerOf(problem);
    const { status, check } = runTask(counter.count({ checks: true, tuning: tuningOf(dice) }));
    const isProjected = (problem.projection?.length ?? Infinity) < problem.variableCount;
    assert.equal(check.isChecked, status === 'unsat' || (!isProjected && hasSafeWeights(formula)));
    if (status === 'sat' && isProjected) assert.match(check.message, /projection/);
  });
});

test('weights too large for the checker leave a count unchecked, even if their encoding adds no variable', () => {
  const weight = 2 ** 52 + 1;
  const formula = read(`p cnf+ 2 1\nw ${weight}*1 ${weight}*2 >= 1`);
  const { value, check } = runTask(new Reasoner(formula).counter.count({ checks: true }));
  assert.deepEqual([value.numerator, check.isChecked], [3n, false]);
  assert.match(check.message, /2\^53/);
});

test('damaged evidence is rejected, unless it still gives the true count', () => {
  let rejected = 0;
  forSeeds(150, (dice) => {
    const problem = { ...randomProblem(dice, { isProjected: false }), assumptions: [] };
    const formula = read(textOf(problem));
    const evidence = evidenceFor(formula);
    const truth = modelsOf(problem).length;
    if (evidence) assert.equal(accepted(formula, evidence), truth);
    for (let round = 0; evidence && round < 30; round++) {
      const part = dice.pick(['trace', 'trace', 'trace', 'clauses', 'images']);
      const items = evidence[part].slice();
      const at = dice.below(Math.max(1, items.length));
      items[at] = dice.pick([-items[at], dice.below(3), dice.literal(problem.variableCount)]);
      const count = accepted(formula, { ...evidence, [part]: items });
      if (count === undefined) rejected++;
      else assert.equal(count, truth);
    }
  });
  assert.ok(rejected > 1000);
});

test('the evidence of a formula with one clause more or less is rejected, unless the models are the same', () => {
  forSeeds(200, (dice) => {
    const fewer = { ...randomProblem(dice, { isProjected: false }), assumptions: [] };
    const more = { ...fewer, lines: [...fewer.lines, clause(dice.literals(fewer.variableCount, 3))] };
    if (modelsOf(fewer).length === modelsOf(more).length) return;
    const [a, b] = [fewer, more].map((problem) => read(textOf(problem)));
    for (const [formula, evidence] of [
      [a, evidenceFor(b)],
      [b, evidenceFor(a)],
    ])
      if (evidence) assert.equal(accepted(formula, evidence), undefined);
  });
});

test('a node that stands for two different components is rejected, as after a clash of hashes', () => {
  const formula = read('p cnf 3 2\n1 2 3 0\n-1 -2 -3 0');
  const either = [2, 1, 1, 0, 2, 3, 2, 0, 0, -2, 3];
  const trace = Int32Array.of(...either, 2, 1, 0, 1, -1, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 1);
  const evidence = {
    lemmas: [],
    dropped: [],
    clauses: Int32Array.of(1, 2, 3, 0, -1, -2, -3, 0),
    images: Int32Array.of(0, 1, 2, 3),
    trace,
  };
  assert.throws(() => runTask(recount(formula, evidence, SETTINGS)), /two different components/);
});

test('a check that passes its memory cap says so', () => {
  const formula = read('p cnf 3 2\n1 2 0\n2 3 0');
  assert.equal(runTask(recount(formula, evidenceFor(formula), { ...SETTINGS, megabytes: 1e-6 })), undefined);
  const reasoner = new Reasoner(formula, { proofMegabytes: 1e-6 });
  assert.match(runTask(reasoner.counter.count({ checks: true })).check.message, /memory limit/);
});
