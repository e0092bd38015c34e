/** Installs the package outside the checkout, as a user would, and solves a file with it. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'clausal-install-'));
after(() => rmSync(folder, { recursive: true }));

/** What the npm and the test runner above us have put there describes this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_TEST|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

function run(cwd, program, flags, expectedStatus = 0) {
  const shell = process.platform === 'win32' && program === 'npm';
  const { status, stdout, stderr } = spawnSync(program, flags, { cwd, env, shell, encoding: 'utf8' });
  assert.equal(status, expectedStatus, `${program} ${flags.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

function installAndSolve(name, source) {
  const project = join(folder, name);
  const write = (file, text) => writeFileSync(join(project, file), text);
  mkdirSync(project);
  write('package.json', '{}');
  write('small.cnf', 'p cnf 2 2\n1 2 0\n-1 0\n');
  run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source]);
  assert.deepEqual(
    readdirSync(join(project, 'node_modules')).filter((entry) => !entry.startsWith('.')),
    ['clausal'],
  );

  const clausal = (...flags) => run(project, 'npm', ['exec', '--no', '--', 'clausal', ...flags], 10);
  assert.match(clausal('solve', 'small.cnf'), /^v -1 2 0$/m);
  assert.match(clausal('compare', 'small.cnf', '--seeds', '1'), /^s SATISFIABLE$/m);

  const body =
    "const solver = new Solver(); solver.addFormula(parse(fs.readFileSync('small.cnf'))); console.log(solver.solve().model);";
  write('use.cjs', `const fs = require('fs'); const { Solver, parse } = require('clausal'); ${body}`);
  write('use.mjs', `import fs from 'fs'; import { Solver, parse } from 'clausal'; ${body}`);
  for (const script of ['use.cjs', 'use.mjs'])
    assert.equal(run(project, process.execPath, [script]), '[ -1, 2 ]\n');
  return project;
}

test('from npm pack, with types that accept right use and refuse wrong use', () => {
  run('.', 'npm', ['pack', '--pack-destination', folder]);
  const project = installAndSolve(
    'packed',
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    ),
  );
  const typed = `import { Solver, findCores } from 'clausal';
    const solver = new Solver({ restarts: 'luby', branching: (inspect) => inspect.trail()[0] });
    solver.on('learn', ({ lbd }, search) => lbd > 9 && search.stop());
    const result = solver.solve();
    export const numbers: number[] = result.status === 'sat' ? result.model : findCores(solver).cores[0].lines;
    // @ts-expect-error There is no such policy.
    solver.setOptions({ restarts: 'often' });`;
  for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(project, file), typed);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', 'typed.mts', 'typed.cts'];
  run(project, process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags]);
});

test('from a local git URL', () => {
  const repository = join(folder, 'repository');
  const files = run('.', 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => each && existsSync(each))) cpSync(file, join(repository, file));
  // The same source has just been compiled. Its cache saves the clone's own build a minute.
  cpSync(join('.cache', 'wasm'), join(repository, '.cache', 'wasm'), { recursive: true });
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const flags of [['init'], ['add', '--force', '.'], [...identity, 'commit', '-m', 'The working tree']])
    run(repository, 'git', flags);
  installAndSolve('cloned', `git+${pathToFileURL(repository)}`);
});
