import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Dice, randomClauses } from '../../support/random-formulas';
import { toDimacs } from './formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

const sharesOf = async (run) =>
  (await run.ask('modelPage', { from: 0, count: 10 })).rows.map(({ share }) => share?.toFixed(3));

test('with weights, a share is the chance given the pins', async () => {
  const weights = 'c p weight 1 0.2 0\nc p weight -1 0.8 0\nc p weight 2 0.5 0\nc p weight -2 0.5 0\n';
  const run = await server.solve(`p cnf 3 3\n${weights}-1 3 0\n-2 3 0\n1 2 -3 0\n`);
  assert.deepEqual((await run.do('countModels')).modelCount, {
    completion: 'complete',
    count: '1',
    isWeighted: true,
  });
  assert.deepEqual(await sharesOf(run), ['0.200', '0.500', '0.600']);
  assert.equal((await run.do('pin', { variable: 3, value: true })).modelCount.count, '0.6');
  assert.deepEqual(await sharesOf(run), ['0.333', '0.833', '1.000']);
});

test('the count follows pins that the trace does not cover: one taken off, and one outside the projection set', async () => {
  const run = await server.solve('p cnf 3 2\nc p show 1 2 0\n1 3 0\n2 -3 0\n');
  await run.do('pin', { variable: 1, value: true });
  assert.equal((await run.do('countModels')).modelCount.count, '2');
  assert.equal((await run.do('pin', { variable: 1 })).modelCount.count, '3');
  assert.equal((await run.do('pin', { variable: 3, value: false })).modelCount.count, '2');
  assert.deepEqual(await sharesOf(run), ['1.000', '0.500', undefined]);
  assert.equal((await run.do('randomModel')).model.isRandom, true);
  assert.match((await run.model()).join(), /^1,-?2,-3$/);
});

test('a damaged projection refuses the count, and the model stays', async () => {
  const run = await server.solve('p cnf 2 1\nc p show 1 x 0\n1 2 0\n');
  const { modelCount, notice, answer } = await run.do('countModels');
  assert.deepEqual([modelCount, answer.status], [undefined, 'sat']);
  assert.match(notice, /line 2/i);
});

test('a long count shows its progress, and Stop leaves bounds', async () => {
  const run = await server.solve(toDimacs(randomClauses(new Dice(1), 300, 600), 300));
  await run.ask('countModels', {});
  await run.until((state) => state.modelCount?.done !== undefined);
  const { modelCount } = await run.do('stop');
  assert.equal(modelCount.completion, 'partial');
  assert.ok(BigInt(modelCount.count) > 1n && BigInt(modelCount.atMost) > BigInt(modelCount.count));
});
