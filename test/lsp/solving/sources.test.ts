import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { BOAT, planted, WEATHER } from './formulas';
import { eventually, TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

test('a compressed file on a path with spaces and other scripts is solved from disk', async () => {
  const { text, core } = planted(20_000);
  const run = await server.start(server.write('задача 問題 #1 100%.cnf.gz', gzipSync(text)));
  const { fileName, version } = await run.rested();
  assert.deepEqual(
    [fileName, version, await run.coreNumbers()],
    ['задача 問題 #1 100%.cnf.gz', undefined, core],
  );
});

test('the text in the editor is solved, not the file under it', async () => {
  const uri = server.open(BOAT, server.write('unsaved.cnf', WEATHER));
  assert.equal((await (await server.start(uri)).rested()).answer.status, 'unsat');
});

test('a file without one meaning is refused at its line, whether open or on disk', async () => {
  const text = 'p cnf 2 2\n1 2 0\n1 Rain 0\n';
  for (const uri of [server.open(text), server.write('word.cnf', text)]) {
    const { failure, answer } = await (await server.start(uri)).rested();
    assert.deepEqual([failure.kind, failure.line, answer], ['refused', 2, undefined]);
  }
});

test('a header of two billion variables is refused, with the way on', async () => {
  const { failure } = await (
    await server.start(server.write('vast.cnf', 'p cnf 2000000000 1\n1 0\n'))
  ).rested();
  assert.match(failure.message, /external solver/);
});

const script = (source: string, ...rest: string[]) => ({
  external: [process.execPath, '-e', source, '{formula}', ...rest],
});

test("an external solver's model is checked and named, and its log arrives", async () => {
  const run = await server.solve(
    WEATHER,
    undefined,
    script('console.log("c hello \\x1b[2J\\ns SATISFIABLE\\nv 1 2 -3 4 -5 0")'),
  );
  assert.deepEqual([run.state.answer.check, await run.model()], ['model', [1, 2, -3, 4, -5]]);
  assert.match(run.state.externalSolver, /node/);
  assert.ok(server.log.includes('c hello \\u001b[2J\n'));
});

test('an external solver runs in the folder of the settings', async () => {
  server.write('answer.txt', 's SATISFIABLE\nv 1 2 -3 4 -5 0\n');
  const settings = {
    ...script('console.log(fs.readFileSync("answer.txt", "utf8"))'),
    externalFolder: server.folder,
  };
  assert.deepEqual(await (await server.solve(WEATHER, undefined, settings)).model(), [1, 2, -3, 4, -5]);
});

test("an external solver's proof is checked, and gives the core", async () => {
  const run = await server.solve(
    BOAT,
    undefined,
    script('fs.writeFileSync(process.argv[2], "0\\n"); console.log("s UNSATISFIABLE")', '{proof}'),
  );
  assert.deepEqual([run.state.answer.check, await run.coreNumbers()], ['proof', [1, 2, 4]]);
  const path = join(server.folder, 'external.drat');
  await run.ask('exportFile', { what: 'proof-drat-binary', path });
  assert.equal(readFileSync(path, 'latin1'), 'a\0');
});

test('an external solver that lies, crashes or is missing gives a message and no answer', async () => {
  const cases = [
    [script('console.log("s SATISFIABLE\\nv -1 2 3 4 5 0")'), /model/],
    [
      script('fs.writeFileSync(process.argv[2], "0\\n"); console.log("s UNSATISFIABLE")', '{proof}'),
      /proof fails/,
    ],
    [script('console.log("s UNSATISFIABLE")'), /says unsatisfiable/],
    [script('process.exit(3)'), /3/],
    [{ external: [join(server.folder, 'absent')] }, /absent/],
  ] as const;
  await Promise.all(
    cases.map(async ([settings, message]) => {
      const { failure, answer } = (await server.solve(WEATHER, undefined, settings)).state;
      assert.deepEqual([failure?.kind, answer], ['external', undefined]);
      assert.match(failure.message, message);
    }),
  );
});

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that nobody has waited for yet is dead all the same.
    return process.platform !== 'linux' || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const ENDINGS = {
  Stop: (_, run) => run.ask('stop', {}),
  'the death of the worker': (own) => own.inflict('exit'),
  'the death of the server': (own) => own.process.kill('SIGKILL'),
};
for (const [name, end] of Object.entries(ENDINGS)) {
  test(`${name} leaves no external solver and none of its files`, async (context) => {
    const own = new TestServer();
    context.after(() => own.end());
    const run = await own.start(
      own.open(WEATHER),
      undefined,
      script('console.log("c", process.pid + "", process.argv[1]); setTimeout(() => {}, 100_000)'),
    );
    const [, pid, path] = await eventually(() => /^c (\d+) (.*)$/m.exec(own.log));
    assert.ok(isRunning(Number(pid)) && existsSync(path));
    await end(own, run);
    await eventually(() => !isRunning(Number(pid)) && !existsSync(dirname(path)), 20);
  });
}

test("a flood of an external solver's log is thinned out, and its answer still counts", async () => {
  const flood = 'console.log("c noise\\n".repeat(1e6) + "s SATISFIABLE\\nv 1 2 -3 4 -5 0")';
  assert.equal((await server.solve(WEATHER, undefined, script(flood))).state.answer.status, 'sat');
  assert.match(server.log, /Lines are left out/);
});
