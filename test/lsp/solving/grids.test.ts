import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { named, product, range } from '../../support/indexed-formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

test('very many names are looked through only on request, and their grid comes in windows', async () => {
  const text = named(product(range(400), range(300), 'x[*][*]'), (variable) => [[-variable('x[399][299]')]]);
  const run = await server.start(server.write('many.cnf', text));
  await run.rested();
  assert.equal((await run.ask('gridFamilies', { isAskedFor: false })).isDeferred, true);
  const { families } = await run.ask('gridFamilies', { isAskedFor: true });
  assert.equal(families[0].title, 'x[0][0] … x[399][299]');
  const [rows, columns] = [399, 299].map((from) => ({ from, count: 50 }));
  const { cells } = await run.ask('gridWindow', { family: 0, layout: { across: 1 }, rows, columns });
  assert.deepEqual(cells, [[{ name: 'x[399][299]', entries: [{ variable: 120_000, value: false }] }]]);
});
