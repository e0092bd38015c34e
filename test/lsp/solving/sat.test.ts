import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { WEATHER } from './formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());
const ALL = { from: 0, count: 100 };
const MODELS = ['1,2,-3,-4,5', '1,2,-3,4,-5', '1,2,-3,4,5'];

test('a satisfiable file gets a checked model, to page, filter, hover and export', async () => {
  const run = await server.solve(WEATHER);
  assert.deepEqual(run.state.answer, { status: 'sat', check: 'model', canSaveProof: false });
  const model = await run.model();
  assert.ok(MODELS.includes(model.join()));
  const names = async (filter) =>
    (await run.ask('modelPage', { ...ALL, ...filter })).rows.map((row) => row.name);
  assert.deepEqual(await names({ text: 'AT' }), ['Hat', 'Coat']);
  assert.deepEqual(await names({ text: '3' }), ['Roof']);
  assert.deepEqual(await names({ text: 'r', only: 'true' }), ['Rain']);
  assert.deepEqual(await names({ from: 4 }), ['Coat']);
  assert.match(
    await run.ask('exportText', { what: 'model-dimacs' }),
    new RegExp(`^s SATISFIABLE\nv ${model.join(' ')} 0\n$`),
  );
  assert.match(await run.ask('exportText', { what: 'model-csv' }), /Rain/);
  assert.ok(JSON.parse(await run.ask('exportText', { what: 'model-json' })));
  await assert.rejects(run.ask('exportText', { what: 'core' }), /no core/);
  const hover = () =>
    server.connection.sendRequest<{ contents: { value: string } }>('textDocument/hover', {
      textDocument: { uri: run.state.uri },
      position: { line: 6, character: 0 },
    });
  assert.match((await hover()).contents.value, /true/i);
  server.edit(run.state.uri, `${WEATHER}\n`);
  assert.doesNotMatch((await hover()).contents.value, /true/i);
});

test('Next Model, the list and the count agree on the models', async () => {
  const run = await server.solve(WEATHER);
  const seen = [(await run.model()).join()];
  while (!(await run.do('nextModel')).model.isLast) seen.push((await run.model()).join());
  assert.deepEqual(seen.toSorted(), MODELS);
  assert.deepEqual((await run.do('countModels')).modelCount, { completion: 'complete', count: '3' });
  const { modelList } = await run.do('listModels', { limit: 10 });
  assert.deepEqual([modelList.completion, modelList.size], ['complete', 3]);
  assert.match((await run.ask('modelListPage', ALL)).rows[0].text, /^Rain, Wet, /);
  await run.do('showModel', { number: 2 });
  assert.equal((await run.model()).join(), seen[1]);
  assert.equal((await run.ask('exportText', { what: 'model-list' })).match(/^v /gm).length, 3);
});

test('a list that reaches its limit says that it is partial', async () => {
  const run = await server.solve(WEATHER);
  const { modelList } = await run.do('listModels', { limit: 2 });
  assert.deepEqual([modelList.completion, modelList.size], ['partial', 2]);
});

test('the backbone, a prime implicant, and why a variable is forced', async () => {
  const run = await server.solve(WEATHER);
  await Promise.all([run.ask('findBackbone', {}), run.ask('findImplicant', {})]);
  const { backbone, implicant } = await run.rested();
  assert.deepEqual([backbone.size, implicant.size], [3, 4]);
  const { rows } = await run.ask('modelPage', { ...ALL, only: 'backbone' });
  assert.deepEqual(
    rows.map((row) => [row.name, row.value, row.isForced]),
    [
      ['Rain', true, true],
      ['Wet', true, true],
      ['Roof', false, true],
    ],
  );
  const { explanation } = await run.do('explain', { forced: 2 });
  assert.deepEqual(explanation.forced, { literal: 2, name: 'Wet' });
  const lines = (await run.ask('explanationPage', ALL)).rows.flatMap((row) => row.lines);
  assert.deepEqual([...new Set(lines)].sort(), [6, 7, 8]);
  assert.match((await run.do('explain', { forced: 4 })).notice, /Hat.*not forced/);
});

test('pins change the answer, and those that clash are shown', async () => {
  const run = await server.solve(WEATHER);
  await run.do('pin', { variable: 4, value: false });
  assert.deepEqual([await run.model(), run.state.assumptionText], [[1, 2, -3, -4, 5], '-Hat']);
  await run.do('pin', { variable: 1, value: true });
  const clash = await run.do('pin', { variable: 5, value: false });
  assert.deepEqual([clash.answer.status, clash.answer.check, clash.model], ['unsat', 'proof', undefined]);
  assert.deepEqual(
    [clash.core.assumptions.map((each) => each.name).sort(), await run.coreNumbers()],
    [['Coat', 'Hat'], [4]],
  );
  assert.deepEqual((await run.ask('modelPage', { from: 4, count: 1 })).rows, [
    { variable: 5, name: 'Coat', pinned: false },
  ]);
  const freed = await run.do('pin', { variable: 4 });
  assert.deepEqual([freed.core, await run.model()], [undefined, [1, 2, -3, 4, -5]]);
  await assert.rejects(run.ask('assume', { text: 'Umbrella' }), /No variable is named "Umbrella"/);
  assert.deepEqual((await run.do('assume', { text: '' })).assumptions, []);
});

test('assumptions that cannot be read give the cause', async () => {
  const { state } = await server.solve(WEATHER, { kind: 'solve', assumptions: '9' });
  assert.equal(state.failure.kind, 'refused');
  assert.match(state.failure.message, /no variable/);
});

test('Check Assignment shows the violated lines, a completion, or why there is none', async () => {
  const wrong = await server.solve(WEATHER, { kind: 'check', text: 's SATISFIABLE\nv 1 -2 -3 -4 -5 0\n' });
  assert.deepEqual([wrong.state.assignment.isTotal, wrong.state.assignment.violatedCount], [true, 2]);
  assert.deepEqual(
    (await wrong.ask('violatedPage', ALL)).rows.map((row) => row.line),
    [7, 9],
  );
  assert.deepEqual(
    (await wrong.ask('markedSpans', {})).map(([line]) => line),
    [7, 9],
  );
  const partial = await server.solve(WEATHER, {
    kind: 'check',
    file: fileURLToPath(server.write('part.sol', '-Hat')),
  });
  assert.deepEqual([partial.state.assignment.isTotal, await partial.model()], [false, [1, 2, -3, -4, 5]]);
  const hopeless = await server.solve(WEATHER, { kind: 'check', text: '-Wet' });
  assert.deepEqual([hopeless.state.assignment.violatedCount, await hopeless.coreNumbers()], [0, [1, 2, 3]]);
  const verdictOnly = await server.solve(WEATHER, { kind: 'check', text: 's UNSATISFIABLE\n' });
  assert.match(verdictOnly.state.failure.message, /no values/);
});

test('bit vectors show as numbers', async () => {
  const run = await server.solve('p cnf 3 3\n1 0\n-2 0\n3 0\nc main::1::x!0@1#1 1 2 3 TRUE\n');
  assert.deepEqual(
    (await run.ask('bitVectorPage', ALL)).rows.map((row) => [row.width, row.unsigned, row.signed]),
    [[4, '13', '-3']],
  );
});
