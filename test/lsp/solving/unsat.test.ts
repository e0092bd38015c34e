import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parse } from '../../../server/src/dimacs/parse';
import { REPAIR_EDITS_REQUEST, type SpanEdit } from '../../../server/src/protocol/solving';
import { checkProof } from '../../../server/src/solver/proof/check';
import { runTask } from '../../../server/src/solver/task';
import { pigeonholes } from '../../editor/support/formulas';
import { applied } from './applied';
import { BOAT, WEATHER } from './formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());
const ALL = { from: 0, count: 100 };

test('an unsatisfiable file gets a checked proof, a minimal core in its names, and an explanation', async () => {
  const run = await server.solve(BOAT);
  const { answer, core, explanation } = run.state;
  assert.deepEqual(answer, { status: 'unsat', check: 'proof', canSaveProof: true });
  assert.deepEqual([core.completion, core.size, core.rowCount], ['complete', 3, 5]);
  assert.deepEqual((await run.ask('corePage', ALL)).rows, [
    { kind: 'heading', line: 5, text: 'Order' },
    { kind: 'constraint', number: 1, line: 6, text: 'Sail' },
    { kind: 'heading', line: 7, text: 'Rigging' },
    { kind: 'constraint', number: 2, line: 8, text: 'Sail → Mast' },
    { kind: 'constraint', number: 4, line: 10, text: '¬Mast' },
  ]);
  assert.deepEqual(
    (await run.ask('corePage', { from: 4, count: 9 })).rows.map((row) => row.line),
    [10],
  );
  assert.deepEqual(await run.ask('markedSpans', {}), [
    [6, 0, 6, 3],
    [8, 0, 8, 6],
    [10, 0, 10, 4],
  ]);
  assert.equal(explanation.completion, 'complete');
  const { rows } = await run.ask('explanationPage', ALL);
  assert.deepEqual(
    [...new Set(rows.flatMap((row) => row.lines))].sort((a, b) => a - b),
    [6, 8, 10],
  );
  assert.ok((await run.ask('explanationGraph', {})).nodes.some((node) => node.kind === 'contradiction'));
  assert.match(await run.ask('exportText', { what: 'explanation' }), /Sail/);
  const { formula } = parse(await run.ask('exportText', { what: 'core' }));
  assert.deepEqual([[...formula.literals], formula.names.byVariable.get(2)], [[1, -1, 2, -2], 'Mast']);
  const byHeading = await run.do('findCore', { unit: 'heading' });
  assert.deepEqual(
    [byHeading.core.unit, byHeading.core.size, await run.coreNumbers()],
    ['heading', 2, [1, 2, 3, 4]],
  );
});

test('Another Core goes through the cores, and says when there is no other', async () => {
  const run = await server.solve('p cnf 2 4\n1 0\n-1 0\n2 0\n-2 0\n');
  const first = await run.coreNumbers();
  assert.equal((await run.do('anotherCore')).core.number, 2);
  assert.deepEqual([first, await run.coreNumbers()].sort(), [
    [1, 2],
    [3, 4],
  ]);
  const { core } = await run.do('anotherCore');
  assert.deepEqual([core.number, core.isLast, core.completion], [2, true, 'complete']);
});

test('a GCNF file gets a core of groups', async () => {
  const run = await server.solve('p gcnf 2 4 3\n{0} 1 0\n{1} -1 2 0\n{2} 1 2 0\n{3} -2 0\n');
  assert.deepEqual([run.state.core.unit, run.state.core.size], ['group', 2]);
  const { rows } = await run.ask('corePage', ALL);
  assert.deepEqual(
    rows.filter((row) => row.kind === 'heading' && !/Group 0/.test(row.text)).map((row) => row.text),
    ['Group 1', 'Group 3'],
  );
});

test('each repair, once applied, makes the file satisfiable', async () => {
  const run = await server.solve(BOAT);
  const { repairs, id } = await run.do('findRepairs');
  assert.deepEqual(
    repairs.items.map((item) => item.size),
    [1, 1, 1],
  );
  const removed = [];
  for (const index of repairs.items.keys()) {
    const { rows } = await run.ask('repairPage', { ...ALL, index });
    removed.push(...rows.flatMap((row) => (row.kind === 'constraint' ? row.number : [])));
    const edits = await server.connection.sendRequest<SpanEdit[]>(REPAIR_EDITS_REQUEST, { runId: id, index });
    const text = applied(BOAT, edits);
    assert.match(text, /p cnf 4 3/);
    assert.equal((await server.solve(text)).state.answer.status, 'sat');
  }
  assert.deepEqual(removed.sort(), [1, 2, 4]);
  server.edit(run.state.uri, `c moved\n${BOAT}`);
  await assert.rejects(
    server.connection.sendRequest(REPAIR_EDITS_REQUEST, { runId: id, index: 0 }),
    /Solve again/,
  );
});

test('every form of the saved proof refutes the file', async () => {
  const text = pigeonholes(5);
  const run = await server.solve(text);
  for (const what of ['proof-drat', 'proof-drat-binary', 'proof-lrat', 'proof-lrat-binary'] as const) {
    const path = join(server.folder, what);
    await run.ask('exportFile', { what, path });
    const format = {
      kind: what.includes('lrat') ? ('lrat' as const) : ('drat' as const),
      binary: what.endsWith('binary'),
    };
    assert.equal(
      runTask(checkProof(parse(text).formula, [readFileSync(path)], { format })).status,
      'verified',
      what,
    );
  }
});

test('Stop keeps the core so far, labelled as partial, and the shrinking can go on', async () => {
  const run = await server.start(server.open(pigeonholes(7)));
  await run.until((state) => state.core);
  const { core, answer } = await run.do('stop');
  assert.deepEqual([answer.status, answer.check], ['unsat', 'proof']);
  assert.ok(core.size > 0);
  assert.deepEqual(
    [(await run.do('findCore', { unit: 'constraint' })).core.completion, run.state.core.size],
    ['complete', 204],
  );
});

test('assumptions that clash are named, with the lines between them', async () => {
  const run = await server.solve(WEATHER, { kind: 'solve', assumptions: 'Hat -Wet' });
  assert.deepEqual([run.state.answer.status, run.state.answer.check], ['unsat', 'proof']);
  assert.deepEqual(run.state.core.assumptions, [{ literal: -2, name: 'Wet' }]);
  assert.deepEqual(await run.coreNumbers(), [1, 2, 3]);
});

test('a file with queries gets an answer for each, and any can be looked at', async () => {
  const run = await server.solve('p inccnf\n1 2 0\na -1 -2 0\na -1 0\n-2 0\na -1 0\n');
  assert.deepEqual(
    (await run.ask('queryPage', ALL)).rows.map((row) => [row.line, row.status]),
    [
      [2, 'unsat'],
      [3, 'sat'],
      [5, 'unsat'],
    ],
  );
  assert.deepEqual(
    [run.state.answer.status, run.state.queries.selected, await run.model()],
    ['sat', 1, [-1, 2]],
  );
  const { answer } = await run.do('selectQuery', { index: 2 });
  assert.deepEqual([answer.status, answer.check, await run.coreNumbers()], ['unsat', 'proof', [1, 2]]);
});
