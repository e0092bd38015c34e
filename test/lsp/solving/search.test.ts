import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pigeonholes } from '../../editor/support/formulas';
import { BEYOND_LIVE, BOAT, ENDLESS, WEATHER } from './formulas';
import { eventually, TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

test('a running search can be watched, steered, paused and stopped', async () => {
  const run = await server.start(server.open(ENDLESS), undefined, {
    solver: { restarts: 'none' },
  });
  const { search } = await run.until(
    (state) => state.search?.mostActive.length && state.search.latest.learntClauses,
  );
  assert.deepEqual([search.isLive, search.latest.restarts], [true, 0]);
  assert.match(search.mostActive[0].name, /^Wire/);
  const ranking = await run.ask('rankingPage', { from: 0, count: 500 });
  assert.ok(ranking.rows.every((row, rank) => rank === 0 || row.activity <= ranking.rows[rank - 1].activity));
  assert.deepEqual([ranking.total, ranking.rows.length], [900, 500]);
  const learnt = await run.ask('learntClauses', {});
  assert.ok(learnt.best.length > 0 && learnt.histogram.some((count) => count > 0));

  await run.ask('restartNow', {});
  await run.until((state) => state.search.latest.restarts === 1);
  await run.ask('forgetNow', {});
  await assert.rejects(run.ask('setOption', { name: 'decay', value: 7 }), /from 0.5 to 1/);
  await run.ask('setOption', { name: 'restarts', value: 'luby' });
  await run.until((state) => state.search.latest.restarts > 5);
  assert.equal(run.state.search.options.find((option) => option.name === 'restarts').value, 'luby');
  const { marks } = await run.ask('searchHistory', {});
  assert.deepEqual(
    marks.map((mark) => mark.label),
    ['Restart', 'Forget', 'restarts = luby'],
  );

  await run.ask('pause', { isPaused: true });
  const paused = await run.ask('rankingPage', { from: 0, count: 5 });
  await sleep(150);
  assert.deepEqual([run.state.isPaused, await run.ask('rankingPage', { from: 0, count: 5 })], [true, paused]);
  const { conflicts } = run.state.search.latest;
  await run.ask('pause', { isPaused: false });
  await run.until((state) => state.search.latest.conflicts > conflicts);

  await run.ask('pause', { isPaused: true });
  await run.ask('stop', {});
  const { activity, isPaused, answer } = run.state;
  assert.deepEqual(
    [activity, isPaused, answer.status, answer.reason],
    [undefined, false, 'unknown', 'Stopped.'],
  );
  await assert.rejects(run.ask('restartNow', {}), /not running/);
  const [header, ...rows] = (await run.ask('exportText', { what: 'statistics' })).trimEnd().split('\n');
  assert.match(header, /^seconds,conflicts,/);
  assert.equal(rows.length, (await run.ask('searchHistory', {})).samples.length);
});

test('the time limit gives an undecided answer that names it', async () => {
  const { state } = await server.solve(ENDLESS, undefined, { timeLimit: 0.1 });
  assert.equal(state.answer.status, 'unknown');
  assert.match(state.answer.reason, /time limit of 0.1 s/);
});

test('a wrong setting is refused with the valid values', async () => {
  const { state } = await server.solve(WEATHER, undefined, { solver: { restarts: 'often' } });
  assert.equal(state.failure.kind, 'refused');
  assert.match(state.failure.message, /luby/);
});

test('configurations are compared, and one wins', async () => {
  const configurations = ['minisat', 'default'].map((preset) => ({ label: preset, settings: { preset } }));
  const run = await server.solve(pigeonholes(5), { kind: 'compare', configurations, timeLimit: 60 });
  const { contestants, winner } = run.state.comparison;
  assert.deepEqual(
    contestants.map((each) => each.state),
    ['unsat', 'unsat'],
  );
  assert.equal(contestants[winner].seconds, Math.min(...contestants.map((each) => each.seconds)));
  assert.deepEqual(
    (await run.ask('comparisonHistory', {})).map((samples) => samples.at(-1).conflicts > 0),
    [true, true],
  );
});

test('a comparison can be stopped', async () => {
  const configurations = [0, 1, 2].map((seed) => ({ label: `${seed}`, settings: { seed } }));
  const run = await server.start(server.open(ENDLESS), { kind: 'compare', configurations, timeLimit: 600 });
  await run.until((state) => state.comparison?.contestants[0].latest);
  await run.ask('stop', {});
  const { failure } = await run.until(
    (state) => !state.activity && state.comparison.contestants.every((each) => each.state === 'unknown'),
  );
  assert.equal(failure, undefined);
});

test('the live verdict follows the edits, and the setting turns it off', async (context) => {
  const live = new TestServer();
  context.after(() => live.end());
  live.configure({});
  const uri = live.open(WEATHER);
  const verdictOf = async (version) =>
    (await eventually(() => live.verdicts.get(uri)?.version === version && live.verdicts.get(uri))).status;
  assert.equal(await verdictOf(1), 'sat');
  const steps = [
    [BOAT, 'unsat'],
    [ENDLESS, 'unknown'],
    ['p cnf 1 1\n1 x 0\n', undefined],
    [`p cnf 1 100001\n${'1 0\n'.repeat(100_001)}`, undefined],
    ['p inccnf\n1 0\na -1 0\n', 'unsat'],
  ];
  for (const [index, [text, status]] of steps.entries()) {
    live.edit(uri, text);
    assert.equal(await verdictOf(index + 2), status);
  }
  live.configure({ liveVerdict: false });
  await eventually(
    async () => live.verdicts.get(uri).status === undefined && (await live.measure()).workers === 0,
  );
});

test('the lens takes its verdict from a Solve that knows more than the live verdict', async (context) => {
  const live = new TestServer();
  context.after(() => live.end());
  const lensOf = async (uri) =>
    (await live.connection.sendRequest('textDocument/codeLens', { textDocument: { uri } }))[0]?.command.title;
  const answered = async (uri, goal) => (await live.start(uri, goal)).until((state) => state.answer);
  live.configure({});
  const hard = live.open(BEYOND_LIVE);
  await eventually(async () => (await lensOf(hard)) === 'Undecided');
  assert.equal((await answered(hard, { kind: 'solve', assumptions: '1 -1' })).answer.status, 'unsat');
  assert.equal(await lensOf(hard), 'Undecided', 'assumptions that clash say nothing about the file');
  assert.equal((await answered(hard)).answer.status, 'unsat');
  assert.equal(await lensOf(hard), 'Unsatisfiable');
  live.edit(hard, ENDLESS);
  await eventually(async () => (await lensOf(hard)) === 'Undecided');

  live.configure({ liveVerdict: false });
  const queries = live.open('p inccnf\n1 0\na -1 0\na 1 0\n');
  const run = await live.start(queries);
  await run.rested();
  assert.equal((await run.do('selectQuery', { index: 0 })).answer.status, 'unsat');
  assert.equal(await lensOf(queries), 'Satisfiable', 'one satisfiable query decides the file');
});
