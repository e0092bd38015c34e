import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parse } from '../../../server/src/dimacs/parse';
import { Solver } from '../../../server/src/library/solver/solver';
import { pigeonholeClauses } from '../../support/random-formulas';
import { HARD, randomThreeSat, solverOf, upTo } from './formulas';

test('a removable bound comes and goes', () => {
  const solver = new Solver({ seed: 7 });
  solver.addClause([1, 2]);
  const id = solver.addAtMost([1, 2, 3], 1, { removable: true });
  assert.deepEqual(solver.solve({ assumptions: [1, 2] }), { status: 'unsat', failedAssumptions: [1, 2] });
  assert.deepEqual(solver.failedConstraints(), [id]);
  solver.remove(id);
  assert.deepEqual(solver.solve({ assumptions: [1, 2] }), { status: 'sat', model: [1, 2, -3] });
});

test('blocking each model in turn lists them all', () => {
  const solver = new Solver();
  solver.addClause([1, 2]);
  const models = [];
  for (let result = solver.solve(); result.status === 'sat' && models.length < 5; result = solver.solve()) {
    models.push(result.model.join(' '));
    solver.addBlockingClause(result.model);
  }
  assert.deepEqual(models.sort(), ['-1 2', '1 -2', '1 2']);
});

test('helpers never collide with variables that are named later', () => {
  const solver = new Solver();
  solver.addExactly(upTo(20), 7);
  solver.solve();
  const later = upTo(200).map((index) => (index % 2 ? 20 + index : -20 - index));
  assert.deepEqual(solver.solve({ assumptions: later }).model.slice(20), later);
  assert.equal(solver.newVariable(), 221);
  const withHelpers = solver.model({ helpers: true });
  assert.ok(withHelpers.length > 220);
  assert.deepEqual(withHelpers.map(Math.abs), upTo(withHelpers.length));
  assert.deepEqual([solver.value(21), solver.value(-21), solver.value(-22)], [true, false, true]);
});

test('what was learnt from a constraint goes with it, unless the constraint was subsumed', () => {
  for (const [method, isKept] of [
    ['remove', false],
    ['removeSubsumed', true],
  ]) {
    const solver = new Solver();
    const ids = solver.addClauses(pigeonholeClauses(8), { removable: true });
    solver.solve({ conflictLimit: 200 });
    const learnt = solver.inspect.learntClauses().length;
    solver.addClauses(isKept ? pigeonholeClauses(8) : []);
    for (const id of ids) solver[method](id);
    assert.ok(learnt > 100);
    assert.equal(solver.inspect.learntClauses().length, isKept ? learnt : 0);
  }
});

test('endless adding and removing leaves nothing behind', () => {
  const solver = solverOf([[1, 2]]);
  for (let round = 0; round < 600; round++) {
    const id = solver.addAtMost(upTo(12), 2, { removable: true });
    assert.equal(solver.solve({ assumptions: [1, 2, 3] }).status, 'unsat');
    solver.remove(id);
  }
  assert.equal(solver.solve({ assumptions: [1, 2, 3] }).status, 'sat');
  assert.ok(solver.model({ helpers: true }).length < 1100);
  assert.ok(solver.statistics().decisions >= 1800);
});

test('a parsed file is added with its dialect, and a refused one is not', () => {
  const solver = new Solver();
  assert.deepEqual(solver.addFormula(parse('p cnf+ 4 3\n1 2 3 >= 2\n1 2 <= 1\n-1 0\n')), [1, 2, 3]);
  assert.deepEqual(solver.solve({ assumptions: [4] }).model, [-1, 2, 3, 4]);
  assert.throws(() => solver.addFormula(parse('p wcnf 1 1\n3 1 0\n')), /MaxSAT|WCNF/);
  assert.throws(() => solver.addFormula('p cnf 1 1\n1 0\n'), /parse\(text\)/);
});

test('a prime implicant keeps the assumptions and drops what is free', () => {
  const solver = solverOf([[1, 2], [1, 3], [1], [4, -4]]);
  solver.solve({ assumptions: [-3] });
  assert.deepEqual(solver.primeImplicant(), [1, -3]);
  solver.addClause([3]);
  assert.throws(() => solver.primeImplicant(), /Solve again/);
});

test('limits hold for one call, or across calls', () => {
  const solver = solverOf(HARD);
  assert.deepEqual(solver.solve({ conflictLimit: 50 }), { status: 'unknown', reason: 'conflict-limit' });
  assert.equal(solver.statistics().conflicts, 50);
  solver.setSharedLimits({ conflictLimit: 70 });
  for (const total of [80, 110, 120, 120]) {
    solver.solve({ conflictLimit: 30 });
    assert.equal(solver.statistics().conflicts, total);
  }
  solver.setSharedLimits({ timeLimit: 0.02 });
  assert.equal(solver.solve().reason, 'time-limit');
  const { conflicts } = solver.statistics();
  assert.equal(solver.solve().reason, 'time-limit');
  assert.equal(solver.statistics().conflicts, conflicts);
  solver.setSharedLimits({});
  assert.equal(solver.solve({ timeLimit: 0.01 }).reason, 'time-limit');
});

test('an asynchronous search lets other code run, abort it and add to it', async () => {
  const solver = solverOf(HARD);
  const stop = new AbortController();
  const first = solver.solveAsync({ signal: stop.signal });
  await nextTurn();
  assert.throws(() => solver.solve(), /during a search/);
  assert.throws(() => solver.reset(), /during a search/);
  stop.abort();
  assert.deepEqual(await first, { status: 'unknown', reason: 'aborted' });
  const second = solver.solveAsync();
  await nextTurn();
  solver.addClauses([[900], [-900]]);
  assert.equal((await second).status, 'unsat');
});

test('heuristics are kept between calls unless they are reset', () => {
  const solver = solverOf(HARD);
  const activity = () => solver.inspect.mostActive(1)[0].activity;
  solver.solve({ conflictLimit: 100 });
  solver.solve({ conflictLimit: 0 });
  assert.ok(activity() > 1);
  solver.solve({ conflictLimit: 0, keepHeuristics: false });
  assert.equal(activity(), 0);
  assert.ok(solver.inspect.learntClauses().length > 0);
  solver.clearLearntClauses();
  assert.deepEqual(solver.inspect.learntClauses(), []);
});

test('activities are shown under move-to-front branching too', () => {
  const solver = solverOf(HARD, { branching: 'move-to-front' });
  solver.solve({ conflictLimit: 100 });
  const [first, second] = solver.inspect.mostActive(2);
  assert.ok(first.activity >= second.activity && second.activity > 1);
});

test('statistics go to the logger as c lines', () => {
  const solver = solverOf(pigeonholeClauses(5));
  const lines = [];
  solver.solve();
  solver.logStatistics((line) => lines.push(line));
  assert.ok(lines.every((line) => /^c [a-zA-Z ]+: [\d.]+$/.test(line)));
  assert.ok(lines.includes(`c conflicts: ${solver.statistics().conflicts}`));
  assert.ok(solver.statistics().searchSeconds > 0);
});

test('misuse throws a clear error and changes nothing', () => {
  const solver = solverOf([[1, 2]]);
  const misuses = [
    ...[0, 1.5, NaN, '1', undefined, 1n].map((literal) => [
      () => solver.addClause([9, literal]),
      /whole number other than 0/,
    ]),
    [() => solver.addClause([2 ** 32 + 1]), /past the limit/],
    [() => solver.addClause(1, 2), /list of literals/],
    [() => solver.addClauses([[9], [0]]), /closing 0/],
    [() => solver.addAtMost([9], 0.5), /bound must be a whole number/],
    [() => solver.addClause([9], { removeable: true }), /The options are removable/],
    [() => solver.remove(1), /removable: true/],
    ...[0, 7, NaN, '1'].map((id) => [() => solver.remove(id), /no constraint with the id/]),
    [() => solver.solve([9]), /such as \{ assumptions/],
    [() => solver.solve({ assumptions: [9, 0] }), /other than 0/],
    [() => solver.solve({ timeout: 1 }), /no option "timeout"/],
    [() => solver.solve({ timeLimit: NaN }), /number of seconds/],
    [() => solver.solve({ signal: new AbortController() }), /AbortSignal/],
    [() => solver.setOptions({ seed: 1, decay: 7 }), /from 0.5 to 1/],
    [() => solver.on('decided', () => {}), /The events are start, decide, /],
    [() => solver.model(), /There is no model/],
    [() => solver.inspect.reason(9), /no variable 9/],
    [() => solver.drive.analyze(), /no conflict/],
    [() => solver.drive.backjump(1), /from 0 to 0/],
    [() => solver.declareVariables(-1), /at least 0/],
    [() => new Solver({ sede: 1 }), /no option "sede"/],
  ];
  for (const [misuse, message] of misuses) assert.throws(misuse, message);
  assert.deepEqual([solver.variableCount, solver.constraintCount, solver.options.seed], [2, 1, 0]);
  assert.deepEqual(solver.solve({ assumptions: [-1] }).model, [-1, 2]);
});

test('past its memory limit a solver throws, and works again with less', () => {
  const solver = new Solver({ memoryMegabytes: 2 });
  solver.addClause([-1]);
  const id = solver.addAtMost(upTo(3000), 1500, { removable: true });
  assert.throws(() => solver.solve(), { name: 'MemoryLimitError' });
  solver.remove(id);
  assert.equal(solver.solve().model[0], -1);
});

test('a solver that is dropped frees its memory', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const externalBytes = async () => (
    await nextTurn(),
    collect(),
    await nextTurn(),
    collect(),
    process.memoryUsage().external
  );
  const before = await externalBytes();
  const solvers = upTo(10).map(() => solverOf(randomThreeSat(20_000, 10)));
  solvers.forEach((solver) => solver.solve());
  const held = (await externalBytes()) - before;
  solvers.length = 0;
  assert.ok(held > 10e6);
  assert.ok((await externalBytes()) - before < held / 5);
});
