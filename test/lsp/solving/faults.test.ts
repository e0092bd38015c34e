import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { BOAT, ENDLESS, toDimacs, WEATHER } from './formulas';
import { eventually, TestServer } from './test-server';

async function assertNextSolveWorks(server: TestServer, uri: string) {
  server.edit(uri, WEATHER);
  const { answer, outOfDate, failure } = await (await server.start(uri)).rested();
  assert.deepEqual([answer.status, answer.check, outOfDate, failure], ['sat', 'model', undefined, undefined]);
}

describe('a worker in trouble', { concurrency: true }, () => {
  const cases = [
    ['is killed', 'exit', 'lost', /ended unexpectedly/],
    ['throws', 'crash', 'internal', /planted fault/],
    ['runs out of heap', 'exhaust', 'limit', /out of memory.*external solver/],
  ] as const;
  test('is replaced after it', async (context) => {
    const server = new TestServer(['--max-old-space-size=64']);
    context.after(() => server.end());
    for (const [name, fault, kind, message] of cases) {
      await context.test(name, async () => {
        const uri = server.open(ENDLESS);
        const run = await server.start(uri);
        await run.searching();
        await server.inflict(fault);
        const { failure, answer } = await run.rested();
        assert.deepEqual([failure.kind, answer], [kind, undefined]);
        assert.match(failure.message, message);
        await assert.rejects(run.ask('searchHistory', {}), /Solve again/);
        await assertNextSolveWorks(server, uri);
      });
    }
  });

  test('that hangs is shown as stopped at once, and then ended', async (context) => {
    const server = new TestServer();
    context.after(() => server.end());
    const uri = server.open(ENDLESS);
    const run = await server.start(uri);
    await run.searching();
    await server.inflict('hang');
    await run.ask('stop', {});
    assert.deepEqual([run.state.activity, run.state.answer.status], [undefined, 'unknown']);
    await eventually(async () => (await server.measure()).workers === 0);
    assert.match((await run.until((state) => state.notice)).notice, /stopped responding/);
    await assertNextSolveWorks(server, uri);
  });
});

describe('faults around a run', () => {
  const server = new TestServer();
  after(() => server.end());

  test('Solve twenty times leaves one worker and one answer', async () => {
    const uri = server.open(ENDLESS);
    const runs = await Promise.all(Array.from({ length: 20 }, () => server.start(uri)));
    await runs.at(-1).searching();
    await eventually(async () => (await server.measure()).workers === 1);
    await assert.rejects(runs[0].ask('searchHistory', {}), /replaced/);
    await assertNextSolveWorks(server, uri);
  });

  test('the memory limit gives a refusal that names the way on', async () => {
    const run = await server.solve('p cnf 5000000 1\n1 5000000 0\n', undefined, { memoryMegabytes: 16 });
    assert.equal(run.state.failure.kind, 'limit');
    assert.match(run.state.failure.message, /16 MB.*external solver/s);
  });

  test('an edit marks the run as out of date and lets it go on', async () => {
    const uri = server.open(ENDLESS);
    const run = await server.start(uri);
    await run.searching();
    server.edit(uri, `c note\n${ENDLESS}`);
    const { search, version } = await run.until((state) => state.outOfDate === 'edited');
    assert.equal(version, 1);
    const later = await run.until((state) => state.search.latest.conflicts > search.latest.conflicts);
    assert.equal(later.outOfDate, 'edited');
    await assertNextSolveWorks(server, uri);
  });

  test('closing the document stops its run', async () => {
    const uri = server.open(ENDLESS);
    const run = await server.start(uri);
    await run.searching();
    server.close(uri);
    const { outOfDate, answer } = await run.rested();
    assert.deepEqual([outOfDate, answer.status], ['closed', 'unknown']);
    await assertNextSolveWorks(server, server.open('', uri));
  });

  const removals = { deleted: (path) => rmSync(path), renamed: (path) => renameSync(path, `${path}.old`) };
  for (const [name, remove] of Object.entries(removals)) {
    test(`a file on disk that is ${name} stops its run`, async () => {
      const uri = server.write(`${name}.cnf`, ENDLESS);
      const run = await server.start(uri);
      await run.searching();
      remove(fileURLToPath(uri));
      assert.equal((await run.rested()).outOfDate, 'deleted');
      const { failure } = await (await server.start(uri)).rested();
      assert.equal(failure.kind, 'refused');
      assert.match(failure.message, new RegExp(`${name}\\.cnf`));
      server.write(`${name}.cnf`, WEATHER);
      assert.equal((await (await server.start(uri)).rested()).answer.status, 'sat');
    });
  }

  test('a file that changes on disk marks its result as out of date', async () => {
    const run = await server.start(server.write('changing.cnf', BOAT));
    assert.equal((await run.rested()).outOfDate, undefined);
    server.write('changing.cnf', WEATHER);
    assert.equal((await run.until((state) => state.outOfDate)).outOfDate, 'edited');
  });

  test('two files are solved at once, and stopping one leaves the other', async () => {
    const [first, second] = await Promise.all(
      [ENDLESS, ENDLESS].map((text) => server.start(server.open(text))),
    );
    await Promise.all([first.searching(), second.searching()]);
    assert.equal((await server.solve(BOAT)).state.answer.status, 'unsat');
    const { search } = await first.do('stop');
    assert.equal(search.isLive, false);
    const { conflicts } = second.state.search.latest;
    await second.until((state) => state.activity && state.search.latest.conflicts > conflicts);
    await second.do('stop');
  });

  test('old results give up their workers, and say so', async () => {
    const runs = [];
    for (let index = 0; index < 5; index++) runs.push(await server.solve(WEATHER));
    await eventually(async () => (await server.measure()).workers === 4);
    assert.deepEqual([runs[0].state.answer.status, runs[0].state.model], ['sat', undefined]);
    assert.match(runs[0].state.notice, /Solve again/);
    assert.equal((await runs[1].model()).length, 5);
  });

  test('a save to a place that takes no file names the cause and leaves nothing', async () => {
    const run = await server.solve(WEATHER);
    const folder = join(server.folder, 'saves');
    mkdirSync(join(folder, 'taken'), { recursive: true });
    for (const path of [join(folder, 'taken'), join(folder, 'missing', 'model.sol')]) {
      await assert.rejects(run.ask('exportFile', { what: 'model-dimacs', path }), /taken|missing/);
    }
    assert.deepEqual(readdirSync(folder), ['taken']);
    await run.ask('exportFile', { what: 'model-dimacs', path: join(folder, 'model.sol') });
    assert.ok(existsSync(join(folder, 'model.sol')));
  });
});

for (const [code, cause] of [
  ['ENOSPC', /full|no space/i],
  ['EROFS', /read-only/i],
] as const) {
  test(`a save that fails halfway with ${code} keeps the old file, and the next one works`, async (context) => {
    const server = new TestServer();
    context.after(() => server.end());
    const run = await server.solve(toDimacs([[1, 2]], 100_000));
    const path = join(server.folder, 'model.csv');
    writeFileSync(path, 'the old content');
    await server.inflict(code);
    await assert.rejects(run.ask('exportFile', { what: 'model-csv', path }), cause);
    assert.deepEqual(readdirSync(server.folder), ['model.csv']);
    assert.equal(readFileSync(path, 'utf8'), 'the old content');
    await run.ask('exportFile', { what: 'model-csv', path });
    assert.equal(readFileSync(path, 'utf8').trimEnd().split('\n').length, 100_001);
  });
}
