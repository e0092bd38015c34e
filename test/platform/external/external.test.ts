import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { findOnPath } from '../../../scripts/support/commands.mjs';
import { parse } from '../../../server/src/dimacs/parse';
import { parseCommand } from '../../../server/src/platform/node/external/command';
import { solveExternally } from '../../../server/src/platform/node/external/solve-externally';
import { checkProof } from '../../../server/src/solver/proof/check';
import { runTask } from '../../../server/src/solver/task';

const folder = mkdtempSync(join(tmpdir(), 'external solver ü '));
process.env.TMPDIR = folder;
after(() => rmSync(folder, { recursive: true }));

const formulaOf = (text) => parse(text).formula;
const ONE_MODEL = formulaOf('p cnf+ 3 3\n1 2 3 >= 2\n-2 0\n1 2 3 <= 2\n');
const REFUTABLE = formulaOf(
  'p cnf+ 13 3\n13 0\n1 2 3 4 5 6 7 8 9 10 11 12 <= 3\n1 2 3 4 5 6 7 8 9 10 11 12 >= 4\n',
);
const script = (source, ...rest) => [process.execPath, '-e', source, ...rest];
const printing = (text, code) => script(`console.log(${JSON.stringify(text)}); process.exitCode = ${code}`);
const leftovers = () => readdirSync(folder).filter((name) => name.startsWith('clausal-'));

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1500, `never held: ${condition}`);
    await delay(20);
  }
}

const SOLVERS = {
  'cadical with a binary proof': ['cadical', '{formula}', '{proof}'],
  'cadical with a text proof': ['cadical', '--no-binary', '{formula}', '{proof}'],
  'cadical on standard input': ['cadical'],
  cryptominisat5: ['cryptominisat5', '{formula}', '{proof}'],
  minisat: ['minisat', '{formula}', '{result}'],
  'clasp, which exits with 30': ['clasp', '0', '{formula}'],
};

for (const [name, command] of Object.entries(SOLVERS)) {
  if (!findOnPath(command[0])) {
    console.warn(`Not tested: ${name}, since ${command[0]} is not installed.`);
    continue;
  }
  test(name, async () => {
    let log = '';
    const sat = await solveExternally(ONE_MODEL, { command, onLog: (text) => (log += text) });
    assert.deepEqual([...sat.model], [0, 1, -1, 1]);
    assert.match(log, /SATISFIABLE/);
    assert.equal((await solveExternally(ONE_MODEL, { command, assumptions: [-3] })).status, 'unsat');
    const { status, cnf, proof } = await solveExternally(REFUTABLE, { command });
    assert.equal(status, 'unsat');
    assert.equal(proof !== undefined, command.includes('{proof}'));
    if (proof)
      assert.deepEqual([...new Set(runTask(checkProof(cnf, proof)).core.map(cnf.constraintOf))], [1, 2]);
  });
}

const FAULTS = {
  'a wrong model': [printing('s SATISFIABLE\nv 1 2 -3 0', 10), /violates constraint 2, on line 3/],
  'no model': [printing('SATISFIABLE', 10), /gave no model.*\{result\}/],
  'a variable that is both true and false': [printing('s SATISFIABLE\nv 1 -1 0', 10), /both true and false/],
  'an exit code against the answer': [printing('s UNSATISFIABLE', 10), /exit code 10 means satisfiable/],
  'no answer': [printing('c \x1b[2Jbye', 0), /without an answer.*c \\u001b\[2Jbye/],
  'an endless answer': [
    script('console.log("s SATISFIABLE\\nv " + "1 ".repeat(2e6))'),
    /longer than any model/,
  ],
  'a failure': [script('console.error("out of memory"); process.exitCode = 3'), /exit code 3.*out of memory/],
  'a crash after the answer': [
    script('console.log("s UNSATISFIABLE"); process.kill(process.pid, "SIGKILL")'),
    /SIGKILL/,
  ],
  'a missing program': [[join(folder, 'absent').replaceAll(' ', '')], /was not found. Install it/],
  'a command in one string': [['cadical {formula}'], /item of its own/],
  'an empty command': [[], /must be a program and its arguments/],
};

for (const [name, [command, message]] of Object.entries(FAULTS)) {
  test(`${name} gets a clear message`, () =>
    assert.rejects(solveExternally(ONE_MODEL, { command }), { name: 'ExternalSolverError', message }));
}

test('a model against an assumption is refused', () =>
  assert.rejects(
    solveExternally(ONE_MODEL, { command: printing('s SATISFIABLE\nv 1 -2 3 0', 10), assumptions: [-1] }),
    /the assumption -1/,
  ));

test('exit code 30 comes with a model', async () => {
  const { model } = await solveExternally(ONE_MODEL, { command: printing('s SATISFIABLE\nv 1 -2 3 0', 30) });
  assert.deepEqual([...model], [0, 1, -1, 1]);
});

test('a false proof fails the check', async () => {
  const command = script(
    'fs.writeFileSync(process.argv[1], "0\\n"); console.log("s UNSATISFIABLE")',
    '{proof}',
  );
  const { cnf, proof } = await solveExternally(ONE_MODEL, { command });
  assert.equal(runTask(checkProof(cnf, proof)).status, 'failed');
});

test('arguments reach the program as they are, and values stay out of the log', async () => {
  let log = '';
  const command = script(
    'console.log("c " + process.argv[1] + "\\r\\nv 3\\r\\ns SATISFIABLE\\r\\nv 1 0")',
    '$HOME; `x` > y',
  );
  const { model } = await solveExternally(ONE_MODEL, { command, onLog: (text) => (log += text) });
  assert.deepEqual([...model], [0, 1, -1, 1]);
  assert.equal(log, 'c $HOME; `x` > y\ns SATISFIABLE\n');
});

/** It ignores SIGTERM, and has a child in a process group of its own. It logs both ids. */
const STUBBORN = script(`process.on('SIGTERM', () => {});
  const child = child_process.spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { detached: true });
  console.log(process.pid, child.pid);
  setTimeout(() => {}, 60000);`);

function isAlive(id) {
  try {
    process.kill(id, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

async function assertGone(log) {
  const ids = log.trim().split(' ').map(Number);
  assert.equal(ids.filter(Boolean).length, 2);
  await until(() => !ids.some(isAlive) && leftovers().length === 0);
}

test('a stop ends the whole process tree and removes the files', async () => {
  const stop = new AbortController();
  let log = '';
  const onLog = (text) => ((log += text), stop.abort());
  assert.equal(
    (await solveExternally(ONE_MODEL, { command: STUBBORN, signal: stop.signal, onLog })).status,
    'unknown',
  );
  await assertGone(log);
});

test('so does the death of the process that started it', async () => {
  const source = `const { solveExternally } = require('./server/src/platform/node/external/solve-externally');
    const { formula } = require('./server/src/dimacs/parse').parse('1 0');
    solveExternally(formula, { command: ${JSON.stringify(STUBBORN)}, onLog: console.log });`;
  const owner = spawn(process.execPath, ['--import', 'tsx', '-e', source], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [log] = await once(owner.stdout, 'data');
  owner.kill('SIGKILL');
  await assertGone(String(log));
});

test('the time limit gives an unknown answer', async () => {
  const command = script('setTimeout(() => {}, 60000)');
  assert.equal((await solveExternally(ONE_MODEL, { command, timeLimit: 0.1 })).status, 'unknown');
  await until(() => leftovers().length === 0);
});

test('a temporary folder that does not exist gets a clear message', async (context) => {
  context.after(() => (process.env.TMPDIR = folder));
  process.env.TMPDIR = join(folder, 'absent');
  await assert.rejects(
    solveExternally(ONE_MODEL, { command: ['cadical'] }),
    /could not use its temporary files/,
  );
});

test('a typed command is split at spaces outside quotes', () => {
  assert.deepEqual(parseCommand(`"C:\\My Tools\\k.exe"  -o='a b' {formula}`), [
    'C:\\My Tools\\k.exe',
    '-o=a b',
    '{formula}',
  ]);
  assert.deepEqual(parseCommand('["k", "a b"]'), ['k', 'a b']);
  assert.throws(() => parseCommand('k "a'), /not closed/);
  for (const text of ['', '[1]', '["k"'])
    assert.throws(() => parseCommand(text), /a program and its arguments/);
});
