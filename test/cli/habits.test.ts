/** Clausal is called as other solvers are. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '../support/scratch';
import { clausal, ROOT, startClausal } from './run-command';

const { folder, pathOf, write } = scratchFolder();
const ONE_MODEL = 'p cnf 2 2\n1 2 0\n-1 0\n';
const SAT = write('sat.cnf', ONE_MODEL);
const UNSAT = write('unsat.cnf', 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n');
const ANSWER = { status: 10, stdout: 's SATISFIABLE\nv -1 2 0\n', stderr: '' };

const inFolder = (args: string[], options = {}) =>
  spawnSync(process.execPath, [join(ROOT, 'dist', 'cli.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
    ...options,
  });

test('with no command, a file or standard input is solved', () => {
  for (const args of [[SAT], ['--seed', '1', SAT], [SAT, '--check']]) assert.deepEqual(clausal(args), ANSWER);
  for (const args of [[], ['-'], ['--seed', '1'], ['solve']])
    assert.deepEqual(clausal(args, ONE_MODEL), ANSWER);
  assert.match(clausal([]).stdout, /^Usage/);
  assert.match(clausal(['absent.cnf']).stderr, /Cannot read absent\.cnf/);
  assert.match(clausal(['--json', 'core', SAT]).stderr, /command goes before its flags/);
  assert.match(clausal([SAT, 'a', 'b']).stderr, /"b" is one argument too many/);
});

test("a command's name wins over a file of that name", () => {
  for (const name of ['options', 'plain']) write(name, ONE_MODEL);
  assert.deepEqual([inFolder(['options']).status, inFolder(['plain']).status], [0, 10]);
});

test('the last argument is standard input if it is left out', async () => {
  assert.equal(clausal(['models', '--count'], ONE_MODEL).stdout.match(/^s mc .*/m)?.[0], 's mc 1');
  assert.equal(clausal(['check'], 'p cnf 1 1\n1 x 0\n').status, 1);
  assert.equal(clausal(['fix'], '1 0\n').stdout, 'p cnf 1 1\n1 0\n');
  assert.equal(clausal(['verify', SAT], ANSWER.stdout).status, 0);
  assert.equal(clausal(['verify', write('answer', ANSWER.stdout)], ONE_MODEL).status, 0);
  assert.match(clausal(['verify', SAT]).stderr, /EVIDENCE is missing/);
  // The pipe stays open and silent.
  assert.equal((await startClausal(['--time-limit', '0.1']).ended).stdout, 's UNKNOWN\n');
  assert.equal((await startClausal(['--seed', 'x']).ended).status, 1);
});

test("RESULT is MiniSat's result file, and replaces an earlier one", () => {
  const result = write('result', 'left over\n');
  const pigeons = join(ROOT, 'examples', 'pigeons.cnf');
  for (const [args, status, text] of [
    [[SAT], 10, 'SAT\n-1 2 0\n'],
    [[UNSAT], 20, 'UNSAT\n'],
    [[pigeons, '--conflict-limit', '0'], 0, 'INDET\n'],
    [[SAT], 10, 'SAT\n-1 2 0\n'],
  ] as const)
    assert.deepEqual([clausal([...args, result]).status, readFileSync(result, 'utf8')], [status, text]);
  assert.equal(clausal(['verify', SAT, result]).status, 0);
});

test('RESULT never replaces a formula', () => {
  for (const content of [
    ONE_MODEL,
    '1 2 0\n',
    'p cnf 0 0\n',
    'p cnf 2 1\n1 x 0\n',
    'h 1 0\n',
    gzipSync(ONE_MODEL),
  ]) {
    const path = write('kept', content);
    const { status, stdout, stderr } = clausal([UNSAT, path]);
    assert.deepEqual([status, stdout, readFileSync(path)], [1, '', Buffer.from(content)]);
    assert.match(stderr, /holds a formula/);
  }
});

test('a proof on standard output is followed by the verdict, in a pipe and in a file', () => {
  const args = ['solve', UNSAT, '--proof', '/dev/stdout'];
  const output = openSync(pathOf('out'), 'w');
  assert.equal(inFolder(args, { stdio: ['ignore', output, 'inherit'] }).status, 20);
  closeSync(output);
  const text = readFileSync(pathOf('out'), 'utf8');
  assert.match(text, /^0\ns UNSATISFIABLE\n$/m);
  assert.equal(clausal(args).stdout, text);
  assert.equal(clausal(['verify', UNSAT, pathOf('out')]).status, 0);
});

test('an external solver runs in the folder that it is given', () => {
  mkdirSync(pathOf('home'));
  write(
    'home/solver.cjs',
    'require("fs").writeFileSync("was-here", ""); console.log("s SATISFIABLE\\nv -1 2 0")',
  );
  const args = [SAT, '--external', JSON.stringify([process.execPath, 'solver.cjs']), '--external-folder'];
  assert.equal(clausal([...args, pathOf('home')]).status, 10);
  assert.ok(existsSync(pathOf('home/was-here')));
  assert.match(
    clausal([...args, pathOf('absent')]).stderr,
    /cannot run in .*absent: there is no such folder/,
  );
});
