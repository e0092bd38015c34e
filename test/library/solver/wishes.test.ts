/** What a caller can ask of the search beforehand, and read from it afterwards. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Solver } from '../../../server/src/library/solver/solver';
import { HARD, solverOf, upTo } from './formulas';

const CHAIN = upTo(9).map((variable) => [-variable, variable + 1]);

test('every decision takes the preferred sign, through restarts and rephasings', () => {
  const solver = solverOf(HARD, { rephaseInterval: 20, modeInterval: 50, simplifyInterval: 100 });
  const preferred = (variable) => (variable % 3 === 0 ? variable : -variable);
  for (const variable of upTo(400)) solver.preferSign(preferred(variable));
  const decisions = [];
  solver.on('decide', ({ literal }) => decisions.push(literal));
  solver.solve({ conflictLimit: 500 });
  assert.ok(solver.statistics().rephasings > 0);
  assert.ok(decisions.length > 400 && decisions.every((literal) => literal === preferred(Math.abs(literal))));
  for (const variable of upTo(400)) solver.clearPreferredSign(variable);
  solver.solve({ conflictLimit: 500 });
  assert.ok(decisions.some((literal) => literal !== preferred(Math.abs(literal))));
});

test('a preferred sign reaches an eliminated variable, outlasts a rebuilt kernel, and yields to constraints', () => {
  const solver = solverOf(CHAIN);
  solver.simplify();
  for (const variable of upTo(10)) solver.preferSign(-variable);
  const [subsumer, subsumed] = solver.addClauses([[10], [9, 10]], { removable: true });
  assert.deepEqual(solver.solve().model, [-1, -2, -3, -4, -5, -6, -7, -8, -9, 10]);
  solver.removeSubsumed(subsumed);
  solver.remove(subsumer);
  assert.ok(solver.solve().model.every((literal) => literal < 0));
  assert.throws(() => solver.preferSign(0), /other than 0/);
});

test('a frozen variable is not eliminated', () => {
  const solver = solverOf(CHAIN);
  solver.freeze(2);
  solver.freeze(8);
  solver.simplify();
  assert.equal(solver.statistics().remainingVariables, 2);
  solver.solve({ assumptions: [2] });
  assert.deepEqual([solver.inspect.value(8), solver.inspect.value(5)], [true, undefined]);
});

test('start and end enclose each call, whatever its result', async () => {
  const solver = solverOf([[1, 2]], { trivialPhases: false });
  const log = [];
  for (const name of ['start', 'decide', 'solution', 'end'])
    solver.on(name, (event) => log.push([name, event]));
  const result = solver.solve({ assumptions: [-1] });
  assert.deepEqual(log.splice(0), [
    ['start', { assumptions: [-1] }],
    ['decide', { literal: -1, level: 1 }],
    ['solution', { model: [-1, 2] }],
    ['end', result],
  ]);
  await solver.solveAsync({ assumptions: [-1, -2] });
  assert.deepEqual(log.splice(0).at(-1), ['end', { status: 'unsat', failedAssumptions: [-1, -2] }]);
  solver.on('start', (_, search) => search.stop());
  solver.solve();
  assert.deepEqual(log.slice(1), [['end', { status: 'unknown', reason: 'stopped' }]]);
});

test("a caller's restart policy makes every restart, until a built-in one is chosen", () => {
  const solver = solverOf(HARD, { modeInterval: 1e9, restarts: ({ conflicts }) => conflicts >= 50 });
  const times = [0];
  solver.on('restart', () => times.push(solver.statistics().conflicts));
  solver.solve({ conflictLimit: 520 });
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  assert.ok(gaps.length >= 9 && gaps.every((gap) => gap >= 50 && gap < 60), String(gaps));
  solver.setOptions({ restarts: 'none' });
  solver.solve({ conflictLimit: 200 });
  assert.equal(times.length, gaps.length + 1);
});

test('the ranking lists every variable by activity, and follows the search', () => {
  const solver = solverOf(HARD);
  solver.addAtMost(upTo(30), 20);
  for (let round = 0; round < 2; round++) {
    solver.solve({ conflictLimit: 100 });
    const all = upTo(400).map((variable) => ({ variable, activity: solver.inspect.activity(variable) }));
    assert.deepEqual(
      [...solver.inspect.ranking()],
      all.sort((a, b) => b.activity - a.activity),
    );
  }
  assert.deepEqual([...new Solver().inspect.ranking()], []);
});

test('under a fixed number of learnt clauses, the best are the last to be evicted', () => {
  const solver = solverOf(HARD, { forgetting: 'fixed', maxLearntClauses: 40, simplification: false });
  const texts = (clauses) => clauses.map(({ literals }) => [...literals].sort().join());
  solver.solve({ conflictLimit: 60 });
  const best = texts(solver.inspect.bestLearntClauses(1000));
  assert.deepEqual([...best].sort(), texts(solver.inspect.learntClauses()).sort());
  solver.setOptions({ maxLearntClauses: 39 });
  assert.deepEqual(texts(solver.inspect.learntClauses()).sort(), best.slice(0, 39).sort());
});
