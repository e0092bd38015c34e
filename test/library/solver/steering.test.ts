import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Solver } from '../../../server/src/library/solver/solver';
import { HARD, solverOf, upTo } from './formulas';

const EVENTS = ['decide', 'propagate', 'conflict', 'learn', 'backjump', 'restart', 'forget', 'solution'];
/** Deciding 1, 2 and 3 forces 4, and then 5 both ways. The first UIP is 4. */
const SMALL = [
  [-3, 4],
  [-1, -4, 5],
  [-4, -5],
];

function record(solver) {
  const log = [];
  for (const name of EVENTS) solver.on(name, (event) => log.push([name, event]));
  return log;
}

for (const removable of [false, true]) {
  test(`a conflict by hand, with ${removable ? 'removable' : 'permanent'} clauses`, () => {
    const solver = new Solver();
    solver.addClauses(SMALL, { removable });
    const { drive, inspect } = solver;
    const log = record(solver);
    [1, 2, 3].forEach((literal) => drive.decide(literal));
    assert.equal(drive.propagate(), false);
    assert.throws(() => drive.decide(5), /There is a conflict/);
    assert.deepEqual(
      [inspect.level(), inspect.literalsAt(2), inspect.literalsAt(3).slice(0, 2)],
      [3, [2], [3, 4]],
    );
    assert.deepEqual([inspect.reason(3), inspect.reason(4).constraint], [undefined, 1]);
    assert.ok(inspect.conflict().literals.every((literal) => inspect.value(literal) === false));
    const { literals, backjumpLevel } = drive.analyze();
    assert.deepEqual([literals, backjumpLevel], [[-4, -1], 1]);
    drive.learn();
    assert.equal(drive.propagate(), true);
    assert.deepEqual([inspect.trail(), inspect.levelOf(3)], [[1, -4, -3], 1]);
    assert.deepEqual(
      inspect.learntClauses().map((clause) => clause.literals),
      [[-4, -1]],
    );
    assert.throws(() => drive.decide(3), /false already/);
    assert.deepEqual(log.slice(0, 4), [
      ...[1, 2, 3].map((level) => ['decide', { literal: level, level }]),
      ['propagate', { literal: 4, level: 3 }],
    ]);
    assert.deepEqual(log.find(([name]) => name === 'backjump')[1], { from: 3, to: 1 });
    drive.backjump(0);
    assert.deepEqual(inspect.trail(), []);
    drive.decide(2);
    drive.restart();
    assert.deepEqual([inspect.level(), log.at(-1)[0]], [0, 'restart']);
    assert.deepEqual(solver.solve({ assumptions: [1, 3] }).failedAssumptions, [1, 3]);
  });
}

test('forgetting by hand drops learnt clauses', () => {
  const solver = solverOf(HARD, { forgetting: 'halving' });
  solver.solve({ conflictLimit: 300 });
  const before = solver.inspect.learntClauses().length;
  const log = record(solver);
  solver.drive.forget();
  assert.deepEqual(log, [['forget', { count: before - solver.inspect.learntClauses().length }]]);
  assert.ok(log[0][1].count > 100);
});

test('listeners hear every step, and leave the search as it is', () => {
  const options = { forgetInterval: 50, trivialPhases: false, restarts: 'luby', restartInterval: 10 };
  const [quiet, heard] = [solverOf(HARD, options), solverOf(HARD, options)];
  const log = record(heard);
  for (const solver of [quiet, heard]) solver.solve({ conflictLimit: 200 });
  const count = (name) => log.filter(([each]) => each === name).length;
  const { decisions, conflicts, restarts, reductions } = quiet.statistics();
  assert.deepEqual(['decide', 'learn', 'restart', 'forget'].map(count), [
    decisions,
    conflicts,
    restarts,
    reductions,
  ]);
  assert.ok(restarts > 0 && reductions > 0 && count('conflict') >= 200 && count('backjump') >= 199);
  assert.equal(heard.statistics().propagations, quiet.statistics().propagations);
});

test('a listener sees the reason of each propagation, and can leave', () => {
  const solver = solverOf(HARD, { preset: 'textbook' });
  let calls = 0;
  const leave = solver.on('propagate', ({ literal }) => {
    const { literals } = solver.inspect.reason(literal);
    assert.ok(
      literals.includes(literal) &&
        literals.every((each) => solver.inspect.value(each) === (each === literal)),
    );
    if (++calls === 300) leave();
  });
  solver.solve({ conflictLimit: 100 });
  assert.equal(calls, 300);
});

test('a listener suggests the next decision', () => {
  const solver = new Solver({ preset: 'textbook' });
  solver.declareVariables(4);
  solver.on('decide', ({ literal }, search) => literal === 1 && search.suggest(-4));
  solver.solve();
  assert.deepEqual(solver.inspect.trail(), [1, -4, 2, 3]);
});

test('a listener forces a backtrack, with a reason that must be false', () => {
  const solver = new Solver({ preset: 'textbook' });
  solver.declareVariables(4);
  solver.on('decide', ({ literal }, search) => {
    if (literal !== 3) return;
    assert.throws(() => search.backtrack([-1, 4]), /its literal 4 is not/);
    search.backtrack([-1, -3]);
  });
  assert.deepEqual(solver.solve().model, [1, 2, -3, 4]);
  assert.deepEqual(solver.inspect.literalsAt(1), [1, -3]);
});

for (const name of EVENTS.slice(0, -1)) {
  test(`clauses that are added at each ${name} event all hold`, () => {
    const solver = solverOf(HARD.slice(0, 1400), {
      forgetInterval: 2,
      restarts: 'constant',
      restartInterval: 2,
      trivialPhases: false,
    });
    const extra = HARD.slice(1400, 1410);
    solver.on(name, (_, search) => extra.length > 0 && search.addClause(extra.pop()));
    const { model } = solver.solve();
    assert.equal(extra.length, 0);
    assert.ok(HARD.slice(0, 1410).every((clause) => clause.some((literal) => model.includes(literal))));
  });
}

test('a solution that its listener rules out is not the answer', () => {
  const solver = new Solver();
  solver.addExactly(upTo(10), 3);
  const models = new Set();
  solver.on('solution', ({ model }, search) => {
    assert.deepEqual(solver.model(), model);
    models.add(model.join());
    search.addClause(model.map((literal) => -literal));
  });
  assert.equal(solver.solve().status, 'unsat');
  assert.deepEqual([models.size, solver.constraintCount], [120, 121]);
});

test('a listener that stops or throws leaves the solver usable', () => {
  const solver = solverOf(HARD);
  const leave = solver.on('learn', (_, search) => search.stop());
  assert.deepEqual(solver.solve(), { status: 'unknown', reason: 'stopped' });
  assert.equal(solver.statistics().conflicts, 1);
  leave();
  const reenter = () => solver.solve();
  solver.on('conflict', reenter);
  assert.throws(() => solver.solve(), /during a search/);
  solver.off('conflict', reenter);
  assert.equal(solver.solve({ conflictLimit: 20 }).reason, 'conflict-limit');
});

test('a branching function makes every decision, on variables that were eliminated too', () => {
  const solver = solverOf(upTo(9).map((variable) => [-variable, variable + 1]));
  solver.simplify();
  assert.ok(solver.statistics().eliminatedVariables > 0);
  solver.setOptions({
    branching: (inspect) => [-5, 6].find((literal) => inspect.value(literal) === undefined),
  });
  assert.deepEqual(solver.solve().model, [-1, -2, -3, -4, -5, 6, 7, 8, 9, 10]);
  solver.setOptions({ branching: () => 3 });
  assert.throws(() => solver.solve(), /has a value already/);
});
