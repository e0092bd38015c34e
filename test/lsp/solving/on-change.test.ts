/** Runs that a change on disk starts, for a file that is open and for one that is not. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { START_REQUEST, type Goal } from '../../../server/src/protocol/solving';
import { parse } from '../../../server/src/dimacs/parse';
import { whyHalfWritten } from '../../../server/src/dimacs/review/half-written';
import { TestRun, TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

const BEFORE =
  'c 1 Lamp\nc 2 Fan\nc 3 Bell\np cnf 3 3\nc g.py:1 power\n-1 -2 0\nc g.py:2 light\n1 0\nc g.py:3 quiet\n-3 0\n';
const AFTER =
  'c 1 Fan\nc 2 Lamp\nc 3 Horn\np cnf 30 3\nc g.py:5 power\n-1 -2 0\nc g.py:6 light\n-2 0\nc g.py:7 air\n1 30 0\n';

async function repeat(
  uri: string,
  version: number | undefined,
  goal: Goal,
  isSettled = false,
): Promise<TestRun> {
  const params = { uri, version, goal, settings: {}, onChange: { isSettled } };
  return new TestRun(server, await server.connection.sendRequest(START_REQUEST, params));
}

test('no start of a file is taken for the whole, however long it stays', () => {
  for (let length = 0; length < AFTER.length - 1; length++)
    assert.ok(whyHalfWritten(parse(AFTER.slice(0, length)), true), JSON.stringify(AFTER.slice(0, length)));
  assert.equal(whyHalfWritten(parse(AFTER), false), undefined);
  assert.ok(whyHalfWritten(parse('p cnf 0 0      \n1 0\n'), true));
  assert.deepEqual(
    [false, true].map((isSettled) => whyHalfWritten(parse('1 0\n'), isSettled) === undefined),
    [false, true],
  );
});

for (const isOpen of [true, false]) {
  test(`a half-written file leaves the last result, and a whole one says what changed (${isOpen ? 'open' : 'on disk'})`, async () => {
    const uri = isOpen ? server.open(BEFORE) : server.write('changing.cnf', BEFORE);
    let version = isOpen ? 1 : undefined;
    const change = (text: string): void => {
      if (version === undefined) return void server.write('changing.cnf', text);
      server.edit(uri, text);
      version++;
    };
    const first = await server.start(uri);
    await first.rested();
    const goal: Goal = { kind: 'solve', assumptions: 'Fan -Bell' };
    change(AFTER.slice(0, AFTER.indexOf('c g.py:7')));
    await assert.rejects(repeat(uri, version, goal, true), /declares 3 clauses, but the file has 2/);
    assert.equal(server.states.get(uri)?.id, first.state.id);
    assert.deepEqual(await first.model(), [1, -2, -3]);

    change(AFTER);
    await assert.rejects(repeat(uri, version, goal), /Bell/);
    const { assumptions, changes } = await (await repeat(uri, version, goal, true)).rested();
    assert.deepEqual(assumptions, [{ literal: 1, name: 'Fan' }]);
    assert.deepEqual(changes, [
      'Still satisfiable.',
      'Changed: “light”.',
      'Added: “air”.',
      'Removed: “quiet”.',
      'Now true: Fan.',
      'Now false: Lamp.',
      'Unpinned, since the file has no such variable now: -Bell.',
    ]);
  });
}

test('what is kept fixed holds under new pins, and a new core is told from the old', async () => {
  const uri = server.open(BEFORE);
  const run = await server.start(uri, {
    kind: 'solve',
    assumptions: 'Fan',
    kept: { titles: ['power'], lines: [] },
  });
  await run.rested();
  assert.deepEqual(await run.coreNumbers(), [2]);
  await run.do('keep', { titles: [], lines: [[7, 7]] });
  await run.do('assume', { text: 'Fan -Bell' });
  assert.deepEqual(await run.coreNumbers(), [1]);
  server.edit(uri, BEFORE.replace('-3 0', '-1 0'));
  const { changes, kept } = await (await repeat(uri, 2, { kind: 'solve', kept: run.state.kept })).rested();
  assert.equal(kept, undefined);
  assert.deepEqual(changes?.slice(2), [
    'New in the core: “light” and “quiet”.',
    'No longer in the core: “power”.',
    'The selected lines are no longer kept fixed.',
  ]);
});

test("a MaxSAT problem's new cost is told from the old", async () => {
  const uri = server.open('p wcnf 1 2 9\n2 1 0\n3 -1 0\n');
  await (await server.start(uri)).rested();
  server.edit(uri, 'p wcnf 1 2 9\n5 1 0\n3 -1 0\n');
  const { changes } = await (await repeat(uri, 2, { kind: 'solve' })).rested();
  assert.deepEqual(changes, ['The cost was 2, and is now 3.', 'Now true: 1.']);
});
