import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pigeonholeClauses } from '../../support/random-formulas';
import { DebugClient, dimacsOf } from './debug-client';

test('decide, backjump and restart steer the search, and Step Back undoes each', async () => {
  const client = await DebugClient.start();
  assert.equal(await client.command('decide Guests'), 'Decided Guests at level 1.');
  assert.equal(await client.command(' Decide  -2 '), 'Decided ¬Music at level 2.');
  const trail = await client.trail();
  assert.equal(await client.command('backjump 1'), 'Back at level 1.');
  assert.deepEqual(await client.trail(), trail.slice(1));
  assert.equal(await client.command('restart'), 'Back at level 0.');
  assert.equal((await client.trail()).length, 1);
  await client.move('stepBack', 2);
  assert.deepEqual(await client.trail(), trail);
});

test('decide yields to a propagation or a conflict that comes first', async () => {
  const client = await DebugClient.start();
  await client.command('decide Rain');
  assert.match(await client.command('decide -Wet'), /^Propagation came first\. ¬Wet is false at level 1/);
  await client.command('decide Party');
  assert.match(await client.command('decide -Dancing'), /^Propagation has met a conflict first/);
  await assert.rejects(client.type('decide Music'), /A conflict is pending/);
  assert.equal(await client.command('backjump 0'), 'Back at level 0.');
  assert.equal((await client.move('stepIn')).text, 'Level 1: decided ¬Dancing.');
});

test('an added clause propagates, and can refute the search', async () => {
  const client = await DebugClient.start();
  await client.move('next');
  assert.equal(await client.command('add -Wet -2'), 'Added clause 1: ¬Music ∨ ¬Wet.');
  const [top] = await client.frames();
  assert.deepEqual([top.name, top.source.name], ['¬Music at level 1', 'Added clause 1.cnf']);
  await client.command('add Rain');
  assert.equal((await client.move('continue')).reason, 'terminated');
  assert.match(client.output, /Unsatisfiable, .* with the added clauses/);
});

test('forget drops learnt clauses', async () => {
  const client = await DebugClient.start({}, dimacsOf(pigeonholeClauses(7)));
  await client.move('stepOut', 40);
  await client.move('next');
  const [, count] = /^Forgot (\d+) of 40 learnt clauses\.$/.exec(await client.command('forget'));
  assert.ok(Number(count) > 0);
  assert.equal((await client.variables('Learnt clauses')).length, 40 - Number(count));
});

test('why and hover give values, levels and reasons', async () => {
  const client = await DebugClient.start();
  await client.move('next');
  const wet = 'Wet is true at level 1, forced by line 15 (¬Rain ∨ Wet).';
  assert.equal(await client.type('why Wet'), `${wet}\nRain is true at level 1, decided.`);
  assert.equal(await client.type('Wet'), wet);
  assert.equal(await client.type('-1', 'hover'), '¬Rain is false at level 1, decided.');
  assert.equal(await client.type('Tent', 'watch'), 'Tent is unassigned.');
  await assert.rejects(client.type('restart', 'watch'), /No variable is named "restart"/);
});

test('a mistyped command lists them all, and a wrong argument changes nothing', async () => {
  const client = await DebugClient.start();
  await client.move('next');
  const trail = await client.trail();
  for (const text of ['decid Rain', 'help', 'backjump', '']) {
    assert.match(await client.type(text), /decide[^]*backjump[^]*restart[^]*forget[^]*add[^]*why/);
  }
  await assert.rejects(client.type('decide Wet'), /Wet is true at level 1.* Only an open variable/);
  await assert.rejects(client.type('decide 0'), /0 is not a literal/);
  await assert.rejects(client.type('backjump 1'), /at level 1, and can only jump to a lower one/);
  await assert.rejects(client.type('backjump -1'), /A level is a number/);
  await assert.rejects(client.type('add 1 99'), /There is no variable "99"/);
  assert.deepEqual(await client.trail(), trail);
});

test('the marks give each literal its value, and follow the watches', async () => {
  const client = await DebugClient.start();
  const marks = async () =>
    (await client.session.ask('marks', { fromLine: 20, toLine: 20 })).map((mark) =>
      Object.values(mark).join(' '),
    );
  assert.deepEqual(await marks(), ['20,0,20,2 -4 0 true', '20,3,20,5 -7 0 true', '20,6,20,7 9 0 false']);
  await client.move('next');
  assert.deepEqual(await marks(), ['20,0,20,2 -4 -1 false', '20,3,20,5 -7 0 true', '20,6,20,7 9 0 true']);
});
