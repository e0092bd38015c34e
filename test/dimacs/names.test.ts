import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from '../../server/src/dimacs/parse';
import { writeNameComment } from '../../server/src/dimacs/write';

function namesOf(comments, variables = 3) {
  const text = `${comments
    .split('|')
    .map((comment) => `c ${comment}\n`)
    .join('')}p cnf ${variables} 1\n1 0\n`;
  return Object.fromEntries(parse(text).formula.names.byVariable);
}

test('each convention gives its names', () => {
  const forms = [
    'N X',
    'N$ X',
    'N = X',
    'N=X',
    '  N: X',
    'varname N X',
    'var N\t\tX\t\t0.5',
    'X N',
    'X  is  N',
    'X <-> N',
    'X; bool var: N',
    'X = N',
  ];
  for (const form of forms) {
    const comments = ['a', 'b[1]', 'größe'].map((name, index) =>
      form.replace('N', String(index + 1)).replace('X', name),
    );
    assert.deepEqual(namesOf(comments.join('|'), 500), { 1: 'a', 2: 'b[1]', 3: 'größe' }, form);
  }
});

test('conventions may be mixed, and names may repeat or hold anything', () => {
  assert.deepEqual(namesOf('1 a|b is 2|c 3|4 = d', 9), { 1: 'a', 2: 'b', 3: 'c', 4: 'd' });
  assert.deepEqual(namesOf('1 it rains|2 the street is wet|3 it rains'), {
    1: 'it rains',
    2: 'the street is wet',
    3: 'it rains',
  });
  assert.deepEqual(namesOf('1 =1+1|2 <img src=x onerror=alert(1)>|3 2'), {
    1: '=1+1',
    2: '<img src=x onerror=alert(1)>',
    3: '2',
  });
});

test('prose and commented-out constraints are no names', () => {
  for (const prose of [
    '144 nodes, 528 edges',
    '3 variables|5 clauses',
    'seed 42',
    'n = 5|m = 6',
    'row 1|row 2|row 3',
    '1 2 0|2 -3 0|3 0',
    '1 0 0 --> 1|1 0 1 --> 0',
    'P 20 10 19|Q 20 7 9',
    'removed: 3 0',
    '100 13',
  ])
    assert.deepEqual(namesOf(prose, 200), {}, prose);
  assert.deepEqual(namesOf('2 nodes, 1 edges|1 a|2 b'), { 1: 'a', 2: 'b' });
});

test('names that run on past the header are kept, for a file that is being written', () => {
  assert.deepEqual(namesOf('1 A|2 B|3 C|1999 Copyright', 1), { 1: 'A', 2: 'B', 3: 'C' });
});

test("CBMC's words are bit vectors, and name their bits", () => {
  const { names } = parse('p cnf 4 1\n1 0\nc FALSE f#1\nc 1 guard#1\nc w#1 2 -3 TRUE\nc b#1 -4\n').formula;
  assert.deepEqual(
    names.bitVectors.map(({ name, bits }) => [name, bits]),
    [
      ['f#1', [false]],
      ['w#1', [2, -3, true]],
    ],
  );
  assert.deepEqual(Object.fromEntries(names.byVariable), {
    1: 'guard#1',
    2: 'w#1[0]',
    3: '¬w#1[1]',
    4: '¬b#1',
  });
});

test('any name that is written is read back, and found in its line', () => {
  const pieces = fc.array(fc.constantFrom(...'ab Z=:$-0127é🙂', ' is ', 'nodes', '<->', 'TRUE'), {
    minLength: 1,
    maxLength: 6,
  });
  const property = fc.property(pieces.map((parts) => parts.join('').trim()).filter(Boolean), (name) => {
    const line = writeNameComment(7, name);
    const { formula, nameComments } = parse(`p cnf 9 1\n${line}\n1 0\n`);
    assert.deepEqual([...formula.names.byVariable], [[7, name]]);
    const [{ numberStart, numberEnd, nameStart, nameEnd }] = nameComments;
    assert.deepEqual([line.slice(numberStart, numberEnd), line.slice(nameStart, nameEnd)], ['7', name]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('other comments between clauses are headings', () => {
  const text = `c The file's title\np cnf 3 4\nc ---- Rows ----\nc more on rows\n1 0\nc 1 -2 0\nc ind 1 0\nc 3 Wet\n2 0 c aside\nc 1 each pigeon has a hole\n3 0\nc 2 no hole has two\n-1 0\nc The end\n`;
  assert.deepEqual(parse(text).formula.headings, [
    { text: 'Rows', line: 2, firstConstraint: 0 },
    { text: '1 each pigeon has a hole', line: 9, firstConstraint: 2 },
    { text: '2 no hole has two', line: 11, firstConstraint: 3 },
  ]);
});
