/** The example generator's file, on the command line. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratchFolder } from '../support/scratch';
import { clausal, ROOT } from './run-command';

const { pathOf, write } = scratchFolder();
const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');
const GENERATOR = read('examples', 'roster.mjs');
const ROSTER = join(ROOT, 'examples', 'roster.cnf');
const lineOf = (text: string): number => GENERATOR.split('\n').findIndex((line) => line.includes(text)) + 1;
const originsOf = (...titles: string[]) =>
  titles.map((title) => ({ file: 'roster.mjs', line: lineOf(title) }));

test('the example file is what its generator writes, with the functions that the manual shows', () => {
  execFileSync(process.execPath, [write('roster.mjs', GENERATOR)]);
  assert.equal(readFileSync(pathOf('roster.cnf'), 'utf8'), readFileSync(ROSTER, 'utf8'));
  const snippet = /^```js\n([^]*?)^```/m.exec(read('docs', 'generators.md'))?.[1] ?? 'none';
  for (const part of snippet.split('\n\n')) assert.ok(GENERATOR.includes(part), part);
});

test("a core names the generator's lines, each once", () => {
  const origins = originsOf('two people', 'three days', 'Ben and Cho', 'Ana is away');
  assert.deepEqual(JSON.parse(clausal(['core', ROSTER, '--json']).stdout).cores[0].origins, origins);
  assert.match(
    clausal(['core', ROSTER]).stdout,
    new RegExp(`^c Made at roster.mjs:${origins[0].line}, `, 'm'),
  );
});

test('with the rules kept, the core and the repairs are among the wishes, and the written core still clashes', () => {
  const keep = ['--keep', 'Rule: two people work each day', '--keep', 'three days'];
  const wishes = originsOf('Ben and Cho', 'Ana is away');
  const { cores } = JSON.parse(
    clausal(['core', ROSTER, ...keep, '--json', '--output', pathOf('core.cnf')]).stdout,
  );
  assert.deepEqual(cores[0].origins, wishes);
  assert.equal(clausal(['solve', pathOf('core.cnf')]).status, 20);
  const flags = ['--by', 'heading', '--limit', '9', '--json', '--output', pathOf('repaired.cnf')];
  const { repairs } = JSON.parse(clausal(['repair', ROSTER, ...keep, ...flags]).stdout);
  assert.deepEqual(
    repairs.flatMap(({ origins }) => origins).sort((one, other) => one.line - other.line),
    wishes,
  );
  assert.equal(clausal(['solve', pathOf('repaired.cnf')]).status, 10);
  assert.equal(clausal(['explain', ROSTER, ...keep]).status, 20);
});

test('it says so when what is kept clashes by itself, or when there is no such heading', () => {
  const all = ['--keep', 'Rule', '--keep', 'Wish'];
  assert.match(clausal(['core', ROSTER, ...all]).stdout, /What is kept has no model by itself/);
  assert.match(clausal(['repair', ROSTER, ...all]).stdout, /No removal helps/);
  const { status, stderr } = clausal(['core', ROSTER, '--keep', 'Rules']);
  assert.deepEqual([status, /--keep: There is no heading "Rules"/.test(stderr)], [1, true]);
});
