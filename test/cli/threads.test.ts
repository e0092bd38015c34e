/** Real threads, through the built command and the built library. */
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Dice, randomClauses } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal, dimacsText, ROOT } from './run-command';

const { write, pathOf } = scratchFolder();
/** It takes some 40,000 conflicts, which is long enough for the others to join. */
const UNSATISFIABLE = dimacsText(randomClauses(new Dice(3), 260, 1170));
const ENDLESS = dimacsText(randomClauses(new Dice(1), 600, 2700));
const file = write('unsat.cnf', UNSATISFIABLE);

for (const name of ['proof.drat', 'proof.lrat']) {
  test(`two threads write one ${name} that verifies`, () => {
    const { status, stdout } = clausal(['solve', file, '--threads', '2', '--proof', pathOf(name)]);
    assert.equal(status, 20);
    assert.match(stdout, /^c Answered by thread [12] of 2\.$/m);
    assert.match(clausal(['verify', file, pathOf(name)]).stdout, /^s VERIFIED$/m);
  });
}

test('every thread searches and shares until a limit ends them all', () => {
  const words = [
    'solve',
    write('endless.cnf', ENDLESS),
    '--threads',
    '3',
    '--conflict-limit',
    '100000',
    '--json',
  ];
  const { status, threads } = JSON.parse(clausal(words).stdout);
  assert.equal(status, 'unknown');
  assert.deepEqual(
    threads.map(({ activity, conflicts }) => [activity, conflicts > 0]),
    Array(3).fill(['stopped', true]),
  );
});

test('core and explain take --threads, and a bad number is refused', () => {
  const small = write('small.cnf', 'p cnf 2 3\n1 0\n2 0\n-1 0\n');
  assert.match(clausal(['core', small, '--threads', 'auto']).stdout, /^v 1 3 0$/m);
  assert.equal(clausal(['explain', small, '--threads', '2']).status, 20);
  for (const bad of ['0', '1.5', 'many', '65'])
    assert.match(clausal(['solve', small, '--threads', bad]).stderr, /--threads .*1 to 64, or auto/);
});

test("the library's async form takes threads in both of its builds, and the blocking form says so", async () => {
  const required = createRequire(__filename)(join(ROOT, 'dist', 'index.js'));
  const imported = await import(pathToFileURL(join(ROOT, 'dist', 'index.mjs')).href);
  for (const library of [required, imported]) {
    const failures: Error[] = [];
    let started = 0;
    const onWorker = (worker) => (started++, worker.on('error', (error) => failures.push(error)));
    process.on('worker', onWorker);
    assert.deepEqual(await library.certifyAsync(UNSATISFIABLE, { threads: 2 }), {
      status: 'unsat',
      isChecked: true,
    });
    process.off('worker', onWorker);
    assert.deepEqual([started, failures], [1, []]);
    assert.throws(() => library.certify(UNSATISFIABLE, { threads: 2 }), /needs the Async form/);
    await assert.rejects(library.certifyAsync(UNSATISFIABLE, { threads: 0 }), RangeError);
  }
});

test('a real thread that is killed in its search leaves the proof whole', async () => {
  const library = createRequire(__filename)(join(ROOT, 'dist', 'index.js'));
  let reports = 0;
  process.once('worker', (worker) => worker.on('message', () => ++reports === 1 && worker.terminate()));
  const answer = await library.certifyAsync(UNSATISFIABLE, { threads: 2 });
  assert.deepEqual(answer, { status: 'unsat', isChecked: true });
  assert.ok(reports >= 1);
});
