import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import {
  DEBUG_END_REQUEST,
  DEBUG_REQUEST,
  DEBUG_START_REQUEST,
} from '../../../server/src/protocol/debugging';
import { dimacsOf } from '../../client/debug/debug-client';
import { pigeonholeClauses } from '../../support/random-formulas';
import { eventually, TestServer } from '../solving/test-server';

const server = new TestServer();
after(() => server.end());

async function start(settings = {}) {
  const uri = server.open(dimacsOf(pigeonholeClauses(14)));
  const sessionId = await server.connection.sendRequest(DEBUG_START_REQUEST, {
    uri,
    version: 1,
    ...settings,
  });
  const ask = (method: string, params = {}) =>
    server.connection.sendRequest(DEBUG_REQUEST, { sessionId, method, params });
  return { ask, end: () => server.connection.sendRequest(DEBUG_END_REQUEST, { sessionId }) };
}

test('the search runs in a worker, which ends with its session or its failed launch', async () => {
  await assert.rejects(start({ decisions: 'Snow' }), /No variable is named "Snow"/);
  const { ask, end } = await start();
  const running = ask('move', { move: 'continue' });
  assert.equal((await ask('marks', { fromLine: 1, toLine: 1 }))['length'], 14);
  await ask('pause');
  assert.equal((await running)['reason'], 'pause');
  await Promise.all([assert.rejects(ask('move', { move: 'continue' }), /session has ended/), end()]);
  await eventually(async () => (await server.measure()).workers === 0);
});

test('a worker that dies ends the move with a message, and the next session works', async () => {
  const running = (await start()).ask('move', { move: 'continue' });
  server.inflict('exit');
  await assert.rejects(running, /ended unexpectedly/);
  assert.equal((await (await start()).ask('move', { move: 'into' }))['description'], 'Level 1: decided 1.');
});
