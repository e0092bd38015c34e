import assert from 'node:assert/strict';
import { test } from 'node:test';
import { originOf, originsOf, readOrigin } from '../../server/src/dimacs/names/origins';
import { parse } from '../../server/src/dimacs/parse';

const ORIGINS: [heading: string, file: string, line: number, title: string][] = [
  ['roster.py:41 nobody works two nights in a row', 'roster.py', 41, 'nobody works two nights in a row'],
  ['at most five shifts each (src/limits.cpp:120:9)', 'src/limits.cpp', 120, 'at most five shifts each'],
  ['at most five src/limits.c++:7', 'src/limits.c++', 7, 'at most five'],
  ['roster.py:41', 'roster.py', 41, ''],
  ['roster.py:41:3: Ana is away', 'roster.py', 41, 'Ana is away'],
  ['[gen.test.mjs:2] - rest', 'gen.test.mjs', 2, 'rest'],
  ['C:\\My Work (old)\\gen.py:12 rest', 'C:\\My Work (old)\\gen.py', 12, 'rest'],
  ['/home/ana/my work/gen.py:12 see a.py:3', '/home/ana/my work/gen.py', 12, 'see a.py:3'],
  ['rest (src/my rules/größe.py:5)', 'src/my rules/größe.py', 5, 'rest'],
  ['rest (from gen.py:5)', 'gen.py', 5, 'rest (from)'],
  ['command:workbench.action.quit:1 rest', 'command:workbench.action.quit', 1, 'rest'],
];

test('a heading gives its origin at either end', () => {
  for (const [heading, file, line, title] of ORIGINS) {
    const origin = readOrigin(heading);
    assert.deepEqual([origin?.file, origin?.line, origin?.title], [file, line, title], heading);
    assert.ok(origin && heading.startsWith(origin.text, origin.start), heading);
  }
});

test('other headings with a colon have none', () => {
  const headings = [
    'starts at 10:30',
    'ratio 1.5:3',
    'see a.py:3 for more',
    'a.py:0',
    'Makefile:3',
    'a.py:3rd',
  ];
  for (const heading of [...headings, 'from https://example.org:8080'])
    assert.equal(readOrigin(heading), undefined, heading);
});

test('an origin holds up to the next heading, however the comments around it run', () => {
  const text = [
    'p cnf 2 6',
    '1 0',
    'c a.py:1 a rule that made no clauses',
    'c a.py:2 first',
    'c which goes on',
    '1 0',
    'c no origin',
    '1 0',
    'c a title',
    'c b.py:3',
    '1 0',
    `c ${'long '.repeat(100)}(b.py:4)`,
    '1 0',
    'c a.py:2 again',
    '1 0',
  ];
  const { formula } = parse(text.join('\r\n'));
  const all = [0, 1, 2, 3, 4, 5];
  assert.deepEqual(
    all.map((constraint) => originOf(formula, constraint)?.text),
    [undefined, 'a.py:2', undefined, 'b.py:3', 'b.py:4', 'a.py:2'],
  );
  const [first, second, ...rest] = originsOf(formula, all);
  assert.deepEqual(
    [first.titles, first.constraints],
    [
      ['first', 'again'],
      [1, 5],
    ],
  );
  assert.deepEqual([second.titles, rest.length], [['a title'], 1]);
});
