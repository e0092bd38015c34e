import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pigeonholeClauses } from '../../support/random-formulas';
import { DebugClient, dimacsOf } from './debug-client';

/** What each stop of a run of Continues says, up to the end. */
async function stopsOf(client: DebugClient) {
  const stops: string[] = [];
  for (
    let stop = await client.move('continue');
    stop.reason !== 'terminated';
    stop = await client.move('continue')
  ) {
    stops.push(stop.text);
  }
  return stops;
}

test('a breakpoint on a clause stops when it propagates or fails', async () => {
  const client = await DebugClient.start();
  const [first, moved, beyond] = await client.breakAt({ line: 22 }, { line: 14 }, { line: 26 });
  assert.deepEqual([first.line, moved.line, beyond.verified], [22, 15, false]);
  assert.deepEqual((await client.move('continue')).hitBreakpointIds, [moved.id]);
  assert.deepEqual(await stopsOf(client), [
    'Conflict at level 3: line 22 (¬Grill ∨ ¬Tent) is false.',
    'Line 15 (¬Rain ∨ Wet) forces ¬Rain.',
    'Line 22 (¬Grill ∨ ¬Tent) forces ¬Tent.',
  ]);
});

test('a breakpoint interrupts a step, and one in another file is refused', async () => {
  const client = await DebugClient.start();
  await client.breakAt({ line: 16 });
  const other = await client.request('setBreakpoints', {
    source: { path: '/other.cnf' },
    breakpoints: [{ line: 15 }],
  });
  assert.equal(other.breakpoints[0].verified, false);
  assert.equal((await client.move('stepOut')).text, 'Line 16 (¬Music ∨ Dancing) forces Dancing.');
});

test('a breakpoint on a variable is set by name, by number, on its comment, or from the assignment', async () => {
  const byName = (name: string) => (client) =>
    client.request('setFunctionBreakpoints', { breakpoints: [{ name }] });
  const fromView = async (client) => {
    const { dataId } = await client.request('dataBreakpointInfo', { variablesReference: 1, name: 'Rain' });
    await client.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
  };
  const both = ['Level 1: decided Rain.', 'Line 15 (¬Rain ∨ Wet) forces ¬Rain.'];
  for (const set of [byName('Rain'), byName('1'), (client) => client.breakAt({ line: 3 }), fromView]) {
    const client = await DebugClient.start();
    await set(client);
    assert.deepEqual(await stopsOf(client), both);
  }
  const client = await DebugClient.start();
  assert.match((await byName('Snow')(client)).breakpoints[0].message, /No variable is named "Snow"/);
  await byName('-Rain')(client);
  assert.deepEqual(await stopsOf(client), both.slice(1));
});

test('breakpoints on any conflict, learnt clause and restart', async () => {
  const client = await DebugClient.start();
  await client.request('setExceptionBreakpoints', { filters: ['conflict', 'learn'] });
  const stops = (await stopsOf(client)).map((text) => text.split(/[:,]/)[0]);
  assert.deepEqual(stops, [
    'Conflict at level 3',
    'Learnt ¬Wet ∨ ¬Guests',
    'Conflict at level 1',
    'Learnt ¬Wet',
  ]);

  const options = { restarts: 'constant', restartInterval: 5 };
  const restarting = await DebugClient.start({ options }, dimacsOf(pigeonholeClauses(5)));
  await restarting.request('setExceptionBreakpoints', { filters: ['restart'] });
  assert.equal((await restarting.move('continue')).text, 'Restarted.');
  assert.ok((await restarting.variables('Statistics')).includes('conflicts: 5'));
});

test('a hit count picks the hits, and a step back takes one back', async () => {
  for (const [condition, conflicts] of [
    ['3', [3]],
    ['>= 3', [3, 4, 5]],
    ['%2', [2, 4, 6]],
    ['< 3', [1, 2]],
  ] as const) {
    const client = await DebugClient.start({}, dimacsOf(pigeonholeClauses(5)));
    await client.request('setExceptionBreakpoints', {
      filters: [],
      filterOptions: [{ filterId: 'learn', condition }],
    });
    for (const count of conflicts) {
      await client.move('continue');
      await client.move('stepBack');
      await client.move('continue');
      assert.ok((await client.variables('Statistics')).includes(`conflicts: ${count}`), condition);
    }
    if (conflicts.length < 3) assert.deepEqual(await stopsOf(client), []);
  }
  const client = await DebugClient.start();
  assert.match(
    (await client.breakAt({ line: 15, hitCondition: 'often' }))[0].message,
    /A hit count is such as/,
  );
  await client.breakAt({ line: 15, hitCondition: '2' });
  assert.deepEqual(await stopsOf(client), ['Line 15 (¬Rain ∨ Wet) forces ¬Rain.']);
});

test('a breakpoint that is set during a run takes effect', async () => {
  const client = await DebugClient.start({}, dimacsOf(pigeonholeClauses(14)));
  const halt = client.move('continue');
  while (!(await client.variables('Learnt clauses', { count: 1 })).length) await new Promise(setImmediate);
  await client.request('setExceptionBreakpoints', { filters: ['learn'] });
  assert.match((await halt).text, /^Learnt/);
});
