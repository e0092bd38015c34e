import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { RunState } from '../../server/src/protocol/run';
import { atRest, isMereProgress } from '../../server/src/protocol/run-transitions';

const SOLVING: RunState = {
  id: 1,
  uri: 'file:///hard.cnf',
  fileName: 'hard.cnf',
  activity: 'Solving',
  isPaused: false,
  seconds: 1,
  assumptions: [],
};

test('progress may wait for a busy panel, but a stop, a pause, a verdict and a new run may not', () => {
  assert.ok(isMereProgress(SOLVING, { ...SOLVING, seconds: 2 }));
  const answer = { status: 'unsat', check: 'pending', canSaveProof: false } as const;
  for (const news of [
    atRest(SOLVING),
    { ...SOLVING, isPaused: true },
    { ...SOLVING, answer },
    { ...SOLVING, id: 2 },
  ]) {
    assert.ok(!isMereProgress(SOLVING, news));
    assert.ok(!isMereProgress(news, SOLVING));
  }
});
