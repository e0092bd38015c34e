import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pigeonholeClauses } from '../../support/random-formulas';
import { DebugClient, dimacsOf, GARDEN_PARTY, PATH } from './debug-client';

const BASE = 'Start of the search: 13';

test('a launch stops before the first step, with a base frame', async () => {
  const client = new DebugClient();
  assert.equal((await client.request('initialize', { adapterID: 'dimacs' })).supportsStepBack, true);
  assert.equal((await client.configure('launch', { program: PATH })).reason, 'entry');
  assert.deepEqual(client.arrivals, [
    'initialize',
    'launch',
    'initialized',
    'configurationDone',
    'output',
    'stopped',
  ]);
  assert.deepEqual(await client.request('threads'), { threads: [{ id: 1, name: 'Search' }] });
  assert.deepEqual(await client.trail(), [BASE]);
  await assert.rejects(client.request('goto'), /There is no request named goto/);
  await client.request('disconnect');
  assert.equal(client.openSessions, 0);
});

test('a launch that cannot work says why', async () => {
  await assert.rejects(DebugClient.start({ options: { restarts: 'often' } }), /restarts must be one of/);
  await assert.rejects(DebugClient.start({ options: 'fast' }), /The options must be an object/);
  await assert.rejects(
    DebugClient.start({ decisions: ['Snow'] }),
    /In "decisions": No variable is named "Snow"/,
  );
  await assert.rejects(DebugClient.start({ assumptions: '11' }), /In "assumptions": There is no variable/);
  await assert.rejects(DebugClient.start({}, 'p cnf 2 1\n1 x 2 0\n'), /^Error: Line 2: "x"/);
});

test('Step Into takes one decision or propagation, and the top frame is its clause', async () => {
  const client = await DebugClient.start();
  await client.move('stepIn');
  assert.deepEqual(await client.trail(), ['Rain at level 1, decided: 3', BASE]);
  await client.move('stepIn');
  const source = { name: 'party.cnf', path: PATH };
  const top = { id: 1, name: 'Wet at level 1', source, line: 15, column: 1 };
  assert.deepEqual(await client.frames({ levels: 1 }), [top]);
  await client.move('stepIn');
  assert.equal((await client.trail())[0], 'Music at level 2, decided: 4');
  assert.match(client.output, /Level 1: decided Rain\.\nLine 15 \(¬Rain ∨ Wet\) forces Wet\./);
});

test('Step Over takes a decision with its propagation, or a conflict up to its asserted literal', async () => {
  const client = await DebugClient.start();
  await client.move('next');
  const levelOne = ['Wet at level 1: 15', 'Rain at level 1, decided: 3', BASE];
  assert.deepEqual(await client.trail(), levelOne);
  await client.move('next', 2);
  assert.match((await client.trail())[0], /^Conflict at level 3: 22$/);
  await client.move('next');
  const [asserted] = await client.frames();
  assert.equal(asserted.name, '¬Guests at level 1');
  assert.deepEqual((await client.trail()).slice(1), levelOne);
  assert.equal(asserted.source.name, 'Learnt clause 1.cnf');
  const { content } = await client.request('source', { sourceReference: asserted.source.sourceReference });
  assert.equal(content.split('\n')[asserted.line - 1], '-4 -6 0');
  assert.match(content, /^c 4 Wet\nc 6 Guests\n/);
  await assert.rejects(client.request('source', { sourceReference: 99 }), /earlier debug session/);
});

test('Step Out runs to the next conflict, and Continue to the answer', async () => {
  const client = await DebugClient.start();
  assert.match((await client.move('stepOut')).text, /^Conflict at level 3/);
  assert.match((await client.move('stepOut')).text, /^Conflict at level 1/);
  assert.equal((await client.move('continue')).reason, 'terminated');
  assert.deepEqual(client.ends[0].model, [-1, 2, 3, -4, 5, 6, 7, 8, -9, 10]);
  assert.match(client.output, /Satisfiable, after \d+ decisions and 2 conflicts/);
  assert.equal(client.openSessions, 0);
});

test('a launch takes options, assumptions and first decisions', async () => {
  const configuration = {
    options: { initialPhase: false },
    assumptions: ['Music'],
    decisions: 'Guests Grill Cinema',
  };
  const client = await DebugClient.start(configuration);
  await client.move('next', 4);
  const choices = (await client.trail()).filter((frame) => frame.includes(',')).reverse();
  assert.deepEqual(choices, [
    'Music at level 1, assumed: 4',
    'Guests at level 2, decided: 8',
    'Cinema at level 3, decided: 12',
    '¬Party at level 4, decided: 5',
  ]);
  assert.equal((await client.move('next')).reason, 'terminated');

  const clashing = await DebugClient.start({ assumptions: 'Rain Party', stopOnEntry: false });
  assert.equal(clashing.ends[0].status, 'unsat');
  assert.match(clashing.output, /Unsatisfiable under the assumptions/);
});

test('Pause stops a long run at a conflict, and Step Back then undoes one propagation', async () => {
  const client = await DebugClient.start({}, dimacsOf(pigeonholeClauses(14)));
  const halt = client.move('continue');
  while (!(await client.variables('Learnt clauses', { count: 1 })).length) await new Promise(setImmediate);
  await assert.rejects(client.type('restart'), /The search is running/);
  await client.request('pause', { threadId: 1 });
  assert.equal((await halt).reason, 'pause');
  const [conflict, ...trail] = await client.trail();
  assert.match(conflict, /^Conflict/);
  await client.move('stepBack');
  assert.deepEqual(await client.trail(), trail);
  await client.move('stepBack');
  assert.deepEqual(await client.trail(), trail.slice(1));
});

test('Reverse goes back to the last breakpoint, then to the start', async () => {
  const client = await DebugClient.start();
  await client.breakAt({ line: 16 });
  await client.move('continue');
  const trail = await client.trail();
  await client.move('stepIn', 3);
  assert.equal((await client.move('reverseContinue')).reason, 'breakpoint');
  assert.deepEqual(await client.trail(), trail);
  assert.equal((await client.move('reverseContinue')).reason, 'entry');
  assert.equal((await client.move('stepBack')).reason, 'entry');
  assert.deepEqual(await client.trail(), [BASE]);
});

test('after an edit the frames point into the old text, and Restart takes the new one', async () => {
  const client = await DebugClient.start();
  await client.move('next');
  client.edit(`c One more line\n${GARDEN_PARTY}`);
  const [{ source, line }] = await client.frames();
  assert.equal(source.path, undefined);
  assert.equal((await client.request('source', source)).content.split('\n')[line - 1], '-1 4 0');
  assert.match((await client.breakAt({ line: 16 }))[0].message, /The file has changed/);
  assert.equal((await client.configure('restart')).reason, 'entry');
  await client.move('next');
  assert.equal((await client.trail())[0], 'Wet at level 1: 16');
  assert.equal(client.openSessions, 1);
});

test('the variables and the stack come in pages', async () => {
  const client = await DebugClient.start();
  await client.move('next', 4);
  assert.deepEqual(await client.variables('Assignment', { filter: 'indexed', start: 2, count: 2 }), [
    'Party: unassigned',
    'Wet: true at level 1, forced by line 15',
  ]);
  assert.deepEqual(await client.variables('Assignment', { filter: 'named' }), []);
  assert.deepEqual(await client.variables('Learnt clauses'), ['learnt clause 1: ¬Wet ∨ ¬Guests, LBD 2']);
  assert.deepEqual(await client.variables('Clause'), [
    '¬Guests: true at level 1, forced by learnt clause 1, watched',
    '¬Wet: false at level 1, forced by line 15, watched',
  ]);
  const active = (await client.variables('Activities')).filter((row) => !row.endsWith(': 0'));
  assert.deepEqual(active.map((row) => row.split(':')[0]).sort(), [
    'Garden',
    'Grill',
    'Guests',
    'Tent',
    'Wet',
  ]);
  assert.ok((await client.variables('Statistics')).includes('conflicts: 1'));
  const { stackFrames, totalFrames } = await client.request('stackTrace', { startFrame: 1, levels: 1 });
  assert.deepEqual([stackFrames[0].name, stackFrames.length, totalFrames], ['Wet at level 1', 1, 4]);
});

test('a helper variable is shown by what it stands for, at the line of its constraint', async () => {
  const client = await DebugClient.start({}, 'p cnf+ 12 1\n1 2 3 4 5 6 7 8 9 10 11 12 <= 3\n');
  await client.move('next');
  assert.match((await client.trail())[0], /^¬\[at least 4 of .+ are true\] at level 0: 2$/);
});
