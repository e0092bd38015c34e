import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { COMMANDS } from '../../server/src/cli/commands';
import { OPTIONS } from '../../server/src/solver/options/table';
import { caseRows } from '../dimacs/helpers';
import { scratchFolder } from '../support/scratch';
import { clausal, ROOT } from './run-command';

const { pathOf, write } = scratchFolder();

test('check reports the worst severity of each case at its line', () => {
  const rows = caseRows.filter(({ severity }) => severity !== 'any');
  const { status, stdout } = clausal(['check', ...rows.map(({ path }) => path)]);
  assert.equal(status, 1);
  for (const { path, severity, lines } of rows) {
    if (severity === 'none')
      assert.ok(
        stdout.split('\n').every((line) => !line.includes(path) || line.endsWith('[unused-variables]')),
        path,
      );
    else
      for (const line of lines.split(','))
        assert.match(
          stdout.replaceAll(path, '§'),
          new RegExp(`^§:${line}:\\d+: ${severity}: .+ \\[[-\\w]+\\]$`, 'm'),
        );
  }
});

test('check passes warnings, fails what it cannot read, and keeps control characters off the terminal', () => {
  assert.equal(clausal(['check', '-'], '1 0\n').status, 0);
  const { status, stdout } = clausal([
    'check',
    '--json',
    pathOf('none'),
    write('my.cnf', '[mysqld]\n'),
    write('ok.cnf', 'p cnf 0 0\n'),
  ]);
  assert.equal(status, 1);
  assert.deepEqual(
    JSON.parse(stdout).files.map(({ problems }) => problems.map(({ code }) => code)),
    [['unreadable'], ['no-formula'], []],
  );
  assert.match(clausal(['check', '-'], 'p cnf 1 1\n1 \x1b]0 0\n').stdout, /"\\u001b\]0" is not/);
});

test('fix prints clean UTF-8, or replaces the file', () => {
  const messy = Buffer.from('\ufeffc 1 Größe\r\nP CNF 1 9\r\n+1,2.0 0\r\n−2', 'utf16le');
  const clean = 'c 1 Größe\r\np cnf 2 2\r\n1 2 0\r\n-2 0';
  assert.deepEqual(clausal(['fix', '-'], messy), { status: 0, stdout: clean, stderr: '' });
  const path = write('messy.cnf', messy);
  assert.deepEqual(clausal(['fix', '--write', path]), { status: 0, stdout: '', stderr: '' });
  assert.equal(readFileSync(path, 'utf8'), clean);
});

test('fix picks no reading, and spoils no file that is not plain DIMACS', () => {
  for (const content of [
    Buffer.from('p cnf 2 2\n1\n2 0\n'),
    gzipSync('1 0\n'),
    Buffer.from('# caf\xe9\n[mysqld]\n', 'latin1'),
    Buffer.from('p cnf 1 1\n1 \0\xff\xfe 0\n', 'latin1'),
  ]) {
    const path = write('kept.cnf', content);
    assert.equal(clausal(['fix', '--write', path]).status, 1);
    assert.deepEqual(readFileSync(path), content);
  }
});

test('options lists the whole table', () => {
  const { stdout } = clausal(['options']);
  for (const [name, option] of Object.entries(OPTIONS))
    assert.ok(stdout.includes(`\n${name}=${option.default}\n`), name);
  assert.deepEqual(
    JSON.parse(clausal(['options', '--json']).stdout).options.map(({ name }) => name),
    Object.keys(OPTIONS),
  );
});

test('every subcommand and flag is in the help and in the docs', async () => {
  const page = readFileSync(join(ROOT, 'docs', 'command-line.md'), 'utf8');
  const general = clausal(['--help']).stdout;
  for (const [name, { load }] of COMMANDS) {
    const { flags } = (await load()).command;
    const help = clausal([name, '--help']).stdout;
    assert.ok(general.includes(`  ${name} `) && page.includes(`\`${name}`), name);
    assert.equal('json' in flags, name !== 'lsp' && name !== 'fix', name);
    for (const flag of Object.keys(flags))
      assert.ok(help.includes(`  --${flag}`) && page.includes(`\`--${flag}`), `${name} --${flag}`);
  }
});
