import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { propagate } from '../support/naive-proofs';
import { endlessClauses } from '../support/endless';
import { pigeonholeClauses } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal, dimacsText, ROOT, startClausal } from './run-command';

const { folder, pathOf, write } = scratchFolder();
const RAIN = 'c 1 Rain\nc 2 Wet street\np cnf 3 2\n-1 2 0\n-3 0\n';
const PIGEONS = write('pigeons.cnf', dimacsText(pigeonholeClauses(4)));
const ENDLESS = write('endless.cnf', dimacsText(endlessClauses()));

test('a model lists every variable, and assumptions go by name or number', () => {
  assert.deepEqual(clausal(['solve', '-', '--assume', 'Rain'], gzipSync(RAIN)), {
    status: 10,
    stdout: 's SATISFIABLE\nv 1 2 -3 0\n',
    stderr: '',
  });
  assert.deepEqual(clausal(['solve', '--assume', '-"Wet street"', '--assume=1', '-'], RAIN), {
    status: 20,
    stdout: 's UNSATISFIABLE\n',
    stderr: '',
  });
  const { status, model, checked } = JSON.parse(
    clausal(['solve', '-', '--json', '--assume', '-2'], RAIN).stdout,
  );
  assert.deepEqual({ status, model, checked }, { status: 'sat', model: [-1, -2, -3], checked: true });
});

test('the examples are what their comments say', () => {
  const example = (name) => join(ROOT, 'examples', name);
  assert.match(clausal(['models', '--count', example('dinner-party.cnf')]).stdout, /^s mc 1$/m);
  assert.match(
    clausal(['solve', '--check', example('bicycle-order.cnf')]).stdout,
    /verified.*\ns UNSATISFIABLE/,
  );
  assert.deepEqual(
    clausal([
      'check',
      ...readdirSync(example(''))
        .filter((name) => name.endsWith('.cnf'))
        .map(example),
    ]),
    { status: 0, stdout: '', stderr: '' },
  );
});

test('warnings go to standard error, and an ambiguous file gets no answer', () => {
  const warned = clausal(['solve', '-'], 'p cnf 1 1\n+1 0\n');
  assert.equal(warned.stdout, 's SATISFIABLE\nv 1 0\n');
  assert.match(warned.stderr, /^<stdin>:2:1: warning: .* \[plus-sign\]\n$/);
  const refused = clausal(['solve', '-'], 'p cnf 2 2\n1\n2 0\n');
  assert.deepEqual([refused.status, refused.stdout], [1, '']);
  assert.match(refused.stderr, /^<stdin>:2:1: error: .* \[missing-zero\]\n/);
});

test('each refusal is one line that names the cause', () => {
  const refusals: [string[], RegExp][] = [
    [['solve', pathOf('none.cnf')], /no such file/],
    [['compare', write('soft.wcnf', '1 1 0\n')], /MaxSAT/],
    [['solve', PIGEONS, '--assume', 'Rain'], /No variable is named "Rain"/],
    [['solve', PIGEONS, '--set', 'decay=7'], /decay must be a number from/],
    [['solve', PIGEONS, '--time-limit', '-1'], /takes a number of seconds/],
    [['solve', PIGEONS, '--proof', '--check'], /--proof needs a value/],
    [['solve', PIGEONS, '--prof', 'x'], /Did you mean --proof/],
    [['solve', PIGEONS, '--proof', PIGEONS], /would replace the formula/],
    [['solve', ENDLESS, '--proof', pathOf('no/folder')], /Cannot write/],
    [
      ['solve', write('wide.cnf', 'p cnf 5000000 0\n'), '--memory-limit', '16'],
      /limit of 16 MB.*external solver/,
    ],
    [['solve', PIGEONS, '--external', 'no-such-solver'], /no-such-solver/],
    [['core', PIGEONS, '--output', PIGEONS], /would replace the formula/],
    [['repair', PIGEONS, '--output', '-'], /needs the path of a file/],
    [['core', ENDLESS, '--output', pathOf('no/folder')], /Cannot write/],
    [['core', PIGEONS, '--ouput', 'x'], /Did you mean --output/],
    [['solve', write('named.cnf', 'c 1 Rain\np cnf 1 0\n'), '--assume', 'rian'], /Similar: "Rain"/],
    [['solve'], /FILE is missing/],
    [['sovle'], /Did you mean solve/],
  ];
  for (const [args, message] of refusals) {
    const { status, stdout, stderr } = clausal(args);
    assert.deepEqual([status, stdout], [1, ''], args.join(' '));
    assert.match(stderr, /^clausal: .*\n$/);
    assert.match(stderr, message);
  }
});

test('a limit gives UNKNOWN', () => {
  for (const limit of [
    ['--time-limit', '0.05'],
    ['--conflict-limit', '10'],
  ])
    assert.deepEqual(clausal(['solve', ENDLESS, ...limit]), { status: 0, stdout: 's UNKNOWN\n', stderr: '' });
});

test('a text DRAT proof holds under a naive check, and the other forms under verify', () => {
  assert.equal(clausal(['solve', PIGEONS, '--proof', pathOf('text.drat')]).status, 20);
  const lines = readFileSync(pathOf('text.drat'), 'utf8').trim().split('\n');
  const clauses = pigeonholeClauses(4);
  for (const lemma of lines
    .filter((line) => !line.startsWith('d'))
    .map((line) => line.split(' ').slice(0, -1).map(Number))) {
    assert.equal(
      propagate(
        clauses,
        lemma.map((literal) => -literal),
      ),
      undefined,
    );
    clauses.push(lemma);
  }
  assert.deepEqual(clauses.at(-1), []);
  for (const [name, start, ...flags] of [
    ['binary.drat', /^[ad][^ ]/, '--binary'],
    ['text.lrat', /^\d+ /],
    ['binary.lrat', /^[ad][^ ]/, '--binary'],
  ] as const) {
    assert.equal(clausal(['solve', PIGEONS, '--proof', pathOf(name), ...flags]).status, 20);
    assert.match(readFileSync(pathOf(name), 'latin1'), start);
    assert.match(clausal(['verify', PIGEONS, pathOf(name)]).stdout, /^s VERIFIED$/m);
  }
});

test('each query gets an answer, and the file is satisfiable if one is', () => {
  const text = 'p inccnf\n1 2 0\na -1 -2 0\na -1 0\n-2 0\na -1 0\n';
  const stdout =
    'c query 1, line 3: UNSATISFIABLE\nc query 2, line 4: SATISFIABLE\nc query 3, line 6: UNSATISFIABLE\ns SATISFIABLE\nv -1 2 0\n';
  for (const flags of [[], ['--check']])
    assert.deepEqual(clausal(['solve', '-', ...flags], text), { status: 10, stdout, stderr: '' });
});

test("an external solver's answer is checked", () => {
  const saying = (answer) =>
    JSON.stringify([process.execPath, '-e', `console.log(${JSON.stringify(answer)})`, '{formula}']);
  assert.match(
    clausal(['solve', '-', '--external', saying('s SATISFIABLE\nv -1 2 -3 0')], RAIN).stdout,
    /^s SATISFIABLE\nv -1 2 -3 0\n$/m,
  );
  const lie = clausal(['solve', '-', '--external', saying('s SATISFIABLE\nv 1 -2 -3 0')], RAIN);
  assert.equal(lie.status, 1);
  assert.doesNotMatch(lie.stdout, /^s /m);
});

test('Ctrl-C gives UNKNOWN and leaves no half-written proof', async () => {
  const { child, ended } = startClausal(['solve', ENDLESS, '--proof', pathOf('stopped.drat')]);
  const drafts = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));
  while (drafts().length === 0 && child.exitCode === null) await setTimeout(10);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  assert.deepEqual([status, stdout.split('\n').at(-2)], [0, 's UNKNOWN']);
  assert.deepEqual([drafts(), existsSync(pathOf('stopped.drat'))], [[], false]);
});

test('the time limit also ends a wait for standard input', async () => {
  assert.deepEqual(await startClausal(['solve', '-', '--time-limit', '0.1']).ended, {
    status: 0,
    stdout: 's UNKNOWN\n',
    stderr: '',
  });
});

test('a run that is stopped while it reads keeps the shape of its JSON, and verifies nothing', async () => {
  const stopped = (...args: string[]) => startClausal([...args, '--time-limit', '0.1']).ended;
  const [core, ...verifications] = await Promise.all([
    stopped('core', '-', '--json'),
    stopped('verify', '-', PIGEONS),
    stopped('verify', PIGEONS, '-'),
  ]);
  assert.deepEqual(JSON.parse(core.stdout), { status: 'unknown', isComplete: false, cores: [] });
  for (const { status, stdout } of verifications)
    assert.deepEqual([status, stdout.split('\n').at(-2)], [1, 's NOT VERIFIED']);
});

test('a model can be printed by name', () => {
  const { stdout } = clausal(['solve', '-', '--names'], 'c 1 Rain\nc 3 Wet\np cnf 3 3\n1 0\n2 0\n-3 0\n');
  assert.equal(stdout, 's SATISFIABLE\nv 1 2 -3 0\nc Rain = true\nc Wet = false\n');
});

test('a model can be printed as a grid, and a file without indices says why it has none', () => {
  const text = 'c 1 x[0][0]\nc 2 x[0][1]\nc 3 x[1][0]\nc 4 x[1][1]\np cnf 4 4\n1 0\n2 0\n-3 0\n4 0\n';
  const lines = [
    's SATISFIABLE',
    'v 1 2 -3 4 0',
    'c',
    'c x[0][0] … x[1][1]',
    'c    0 1',
    'c 0  # #',
    'c 1  . #',
    '',
  ];
  assert.deepEqual(clausal(['solve', '-', '--grid'], text).stdout.split('\n'), lines);
  assert.match(
    clausal(['solve', '-', '--grid'], RAIN).stdout,
    /^c No grid: the file has no names with indices/m,
  );
});

test('a large model arrives whole, and a closed pipe ends the command quietly', async () => {
  const wide = write('units.cnf', 'p cnf 200000 1\n200000 0\n');
  const values = clausal(['solve', wide]).stdout.match(/\d+/g)?.map(Number);
  assert.deepEqual(
    values,
    Array.from({ length: 200_001 }, (_, index) => (index + 1) % 200_001),
  );
  const { child, ended } = startClausal(['solve', wide]);
  child.stdout.once('data', () => child.stdout.destroy());
  const { status, stderr } = await ended;
  assert.deepEqual([status, stderr], [10, '']);
});
