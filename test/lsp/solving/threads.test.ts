import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { ENDLESS } from './formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

test('the state of a run tells what each thread does, until Stop ends them all', async () => {
  const run = await server.start(server.open(ENDLESS), undefined, { threads: 2 });
  await run.until(({ search }) => search?.threads?.every((thread) => thread.sharedClauses > 0));
  const activities = () => run.state.search.threads.map(({ activity }) => activity);
  assert.deepEqual(activities(), ['searching', 'searching']);
  await run.ask('stop', {});
  await run.until(() => activities().join() === 'stopped,stopped');
});

test('a bad number of threads is refused by the name of its setting', async () => {
  const run = await server.solve('p cnf 1 1\n1 0\n', undefined, { threads: 0 });
  assert.match(run.state.failure.message, /dimacs\.threads/);
});
