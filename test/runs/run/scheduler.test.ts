import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Scheduler, type Job } from '../../../server/src/runs/run/scheduler';
import { waitFor } from '../../../server/src/solver/task';

function create() {
  const errors = [];
  const steps: Record<string, number> = {};
  const woundUp = [];
  const scheduler = new Scheduler({
    onProgress() {},
    onError: (job, error) => errors.push([job.name, error]),
  });
  function* untilSpent(job: Job) {
    for (steps[job.name] = 0; !job.budget.isSpent; steps[job.name]++) yield;
    woundUp.push(job.name);
  }
  return { scheduler, errors, steps, woundUp, untilSpent };
}

test('endless jobs take turns, and a stop lets each wind up', async () => {
  const { scheduler, steps, woundUp, untilSpent } = create();
  for (const name of ['a', 'b']) scheduler.start(name, name, untilSpent);
  while (!(steps.a && steps.b)) await sleep(1);
  await scheduler.stop();
  assert.deepEqual([woundUp.sort(), scheduler.activity], [['a', 'b'], undefined]);
});

test('what a stopped job starts is stopped too, but a later job is not', async () => {
  const { scheduler, woundUp, untilSpent } = create();
  scheduler.start('first', '', function* (job) {
    yield* untilSpent(job);
    scheduler.start('sequel', '', untilSpent);
  });
  const stopped = scheduler.stop();
  scheduler.start('later', '', untilSpent);
  await stopped;
  assert.deepEqual([woundUp, scheduler.has('later')], [['first', 'sequel'], true]);
  scheduler.cancelAll();
  assert.deepEqual([woundUp.length, scheduler.activity], [2, undefined]);
});

test('a pause stops the jobs, the clock and the time limit', async () => {
  const { scheduler, steps, untilSpent } = create();
  let job: Job;
  scheduler.start('a', '', (own) => untilSpent((job = own)), { timeLimit: 0.3 });
  scheduler.pause();
  const { now } = scheduler;
  await sleep(400);
  assert.deepEqual([steps.a, scheduler.now], [undefined, now]);
  scheduler.resume();
  assert.equal(job.budget.isSpent, false);
  await scheduler.stop();
});

test('a job waits for a promise, and its rejection is the error of that job alone', async () => {
  const { scheduler, errors } = create();
  let result;
  scheduler.start('good', '', function* () {
    result = yield* waitFor(sleep(10, 7));
  });
  scheduler.start('bad', '', function* () {
    yield* waitFor(Promise.reject('cause'));
  });
  await Promise.all([scheduler.ended('good'), scheduler.ended('bad')]);
  assert.deepEqual([result, errors], [7, [['bad', 'cause']]]);
});
