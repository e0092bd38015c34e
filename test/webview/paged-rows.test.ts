import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { KEPT_PAGES, PAGE_SIZE, PagedRows } from '../../client/webview/list/paged-rows';

const TOTAL = 1_000_000;

function numberedRows() {
  const server = { asked: [], prefix: 'old', error: undefined };
  const fetchPage = async ({ from, count }) => {
    server.asked.push(from);
    if (server.error) throw new Error(server.error);
    return { total: TOTAL, rows: Array.from({ length: count }, (_, at) => `${server.prefix} ${from + at}`) };
  };
  return { server, rows: new PagedRows(fetchPage, () => undefined, 1) };
}

test('a fast scroll asks for where it began and where it ended, and for nothing between', async () => {
  const { server, rows } = numberedRows();
  for (let first = 0; first <= 500_000; first += 1000) rows.want(first, first + 30);
  await settle();
  assert.deepEqual(server.asked, [0, 500_000]);
  assert.equal(rows.rowAt(500_030), 'old 500030');
  assert.equal(rows.total, TOTAL);
});

test('only a few pages are kept', async () => {
  const { rows } = numberedRows();
  const starts = Array.from({ length: 5 * KEPT_PAGES }, (_, page) => page * PAGE_SIZE);
  for (const start of starts) {
    rows.want(start, start);
    await settle();
  }
  assert.deepEqual(
    starts.filter((start) => rows.rowAt(start)),
    starts.slice(-KEPT_PAGES),
  );
});

test('a row stays until that of the new revision has come', async () => {
  const { server, rows } = numberedRows();
  rows.want(0, 10);
  await settle();
  server.prefix = 'new';
  rows.revision = 2;
  rows.want(0, 10);
  assert.equal(rows.rowAt(3), 'old 3');
  await settle();
  assert.equal(rows.rowAt(3), 'new 3');
});

test('a refused page gives its cause, and is not asked for again and again', async () => {
  const { server, rows } = numberedRows();
  server.error = 'The run is gone.';
  for (let round = 0; round < 3; round++) {
    rows.want(0, 10);
    await settle();
  }
  assert.deepEqual([rows.error, server.asked], ['The run is gone.', [0]]);
});
