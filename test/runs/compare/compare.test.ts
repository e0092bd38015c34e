import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { toDimacs } from '../../../server/src/library/proofs';
import { parse } from '../../../server/src/dimacs/parse';
import { setWorkerScript } from '../../../server/src/platform/node/threads';
import { Contest } from '../../../server/src/runs/compare/contest';
import { configurationsOf } from '../../../server/src/runs/compare/configurations';
import { pigeonholeClauses } from '../../support/random-formulas';

setWorkerScript(resolve('dist/worker.js'));

const contestOn = (clauses, variations, job) =>
  new Contest(parse(toDimacs(clauses)).formula, {
    configurations: configurationsOf(variations),
    timeLimit: 60,
    ...job,
  });
const compare = (...flags) =>
  spawnSync(process.execPath, ['dist/cli.js', 'compare', '-', ...flags], {
    input: toDimacs(pigeonholeClauses(5)),
    encoding: 'utf8',
  });

test('every combination of the values is a configuration', () => {
  const labels = configurationsOf(['restarts=luby, lbd', 'seed=1-2']).map(({ label }) => label);
  assert.deepEqual(labels, [
    'restarts=luby seed=1',
    'restarts=luby seed=2',
    'restarts=lbd seed=1',
    'restarts=lbd seed=2',
  ]);
  assert.throws(() => configurationsOf(['seed=1-2000000000']), /at most 1000/);
  assert.throws(() => configurationsOf(['seed=1', 'seed=2']), /varied twice/);
  assert.throws(() => configurationsOf(['restarts']), /restarts=luby,lbd/);
});

test('each runs with its own options, at most one a core, and the fastest wins', async () => {
  let most = 0;
  const onProgress = ({ contestants }) =>
    (most = Math.max(most, contestants.filter(({ state }) => state === 'running').length));
  const contest = contestOn(pigeonholeClauses(6), ['restarts=none,constant,luby'], {
    settings: { restartInterval: 5 },
    parallel: 99,
    onProgress,
  });
  const { contestants, winner } = await contest.run();
  assert.deepEqual(
    contestants.map(({ state, latest }) => [state, latest.restarts > 0]),
    [
      ['unsat', false],
      ['unsat', true],
      ['unsat', true],
    ],
  );
  assert.equal(most, Math.min(3, availableParallelism()));
  assert.equal(contestants[winner].seconds, Math.min(...contestants.map(({ seconds }) => seconds)));
  assert.deepEqual(
    contest.histories.map((samples) => samples.at(-1)),
    contestants.map(({ latest }) => latest),
  );
});

test('a stop ends those that run and those that wait', async () => {
  const stop = new AbortController();
  const onProgress = ({ contestants }) => contestants[0].latest && stop.abort();
  const { contestants, winner } = await contestOn(pigeonholeClauses(14), ['seed=1-3'], {
    parallel: 1,
    signal: stop.signal,
    onProgress,
  }).run();
  assert.deepEqual(
    [contestants.map(({ state }) => state), winner],
    [['unknown', 'unknown', 'unknown'], undefined],
  );
});

test('a contestant past its memory limit fails with the cause', async () => {
  const { contestants } = await contestOn([[200_000]], ['seed=1'], { memoryMegabytes: 1 }).run();
  assert.equal(contestants[0].state, 'failed');
  assert.match(contestants[0].message, /memory limit/);
});

test('the command prints a table or JSON, and refuses a wrong value', () => {
  const table = compare('--presets', 'default,textbook');
  assert.equal(table.status, 20);
  assert.match(
    table.stdout,
    /^c Configuration .*\nc preset=default +Unsatisfiable .*\nc preset=textbook .*\nc Fastest: --preset \w+\ns UNSATISFIABLE\n$/,
  );
  const { status, configurations } = JSON.parse(
    compare('--seeds', '4', '--conflict-limit', '3', '--json').stdout,
  );
  assert.deepEqual(
    [status, configurations[0].settings, configurations[0].samples.at(-1).conflicts],
    ['unknown', { seed: 4 }, 3],
  );
  const refusal = compare('--vary', 'restarts=luby,often');
  assert.deepEqual([refusal.status, refusal.stdout], [1, '']);
  assert.match(refusal.stderr, /one of auto, lbd/);
});
