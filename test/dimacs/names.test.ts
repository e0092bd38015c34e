import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseAssumptions } from '../../server/src/dimacs/assumptions';
import { parse } from '../../server/src/dimacs/parse';
import { writeNameComment } from '../../server/src/dimacs/write';
import { namedValues } from '../../server/src/reasoning/export/model';
import { CASES } from './helpers';

const formulaOf = (file) => parse(readFileSync(join(CASES, file))).formula;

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
    'X=N',
    'X -> N',
    'N -> X',
    'N => X',
    'N <-> X',
    'N→X',
    'var N -> X',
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
    'k=3|m=7|n=5',
    '1 -> 2|2 -> 3 or 4|3 -> -1',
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

test('the names that other tools write are read', () => {
  const [pair, n] = ['main::1::pair!0@1#2', 'main::1::n!0@1#1'];
  for (const [file, names] of Object.entries({
    '78-names-equals.cnf': { 1: 'door', 2: 'fan', 3: 'lamp' },
    '79-names-nusmv.cnf': { 1: 'busy@0', 2: 'grant@0', 3: 'busy@1', 4: 'grant@1' },
    '80-names-negated.cnf': { 1: 'alarm', 2: 'door', 3: '¬closed' },
    '81-names-cbmc-unset.cnf': { 1: `${pair}[0]`, 2: `${pair}[1]`, 3: `${n}[0]`, 4: `${n}[1]`, 5: `${n}[2]` },
    '82-names-arrow.cnf': { 1: 'rain', 2: 'wet' },
    '83-names-own-number.cnf': { 1: 'Power', 3: 'Fan' },
  }))
    assert.deepEqual(Object.fromEntries(formulaOf(file).names.byVariable), names, file);
  const { names } = parse('p cnf 40 1\nc a=9\nc b=2\nc c=30\n1 0\n').formula;
  assert.deepEqual(Object.fromEntries(names.byVariable), { 9: 'a', 2: 'b', 30: 'c' });
});

test('the name of a negative literal can be typed, and gets the value of that literal', () => {
  const formula = formulaOf('80-names-negated.cnf');
  assert.deepEqual(parseAssumptions('closed -quiet', formula), { literals: [-3, 1] });
  assert.deepEqual(
    [...namedValues(formula, Int32Array.of(1, 2, 3))],
    ['alarm = true', 'door = true', 'quiet = false', 'closed = false'],
  );
});

test("CBMC's words are given as numbers, if all their bits are there", () => {
  const values = (file, ...literals) => [...namedValues(formulaOf(file), Int32Array.from(literals))];
  assert.deepEqual(values('103-cbmc-numbers.cnf', 1, -2, 3, 4), [
    'main::1::n!0@1#2 = 13 (signed -3)',
    'main::1::k!0@1#2 = 5',
  ]);
  assert.deepEqual(values('81-names-cbmc-unset.cnf', -1, 2, 3), [
    'main::1::n!0@1#1[0] = true',
    'main::1::pair!0@1#2 = 2 (with its ? bits as 0)',
  ]);
});

test('any name that is written is read back, and found in its line', () => {
  const pieces = fc.array(fc.constantFrom(...'ab Z=:$-0127é🙂', ' is ', 'nodes', '<->', 'TRUE'), {
    minLength: 1,
    maxLength: 6,
  });
  const property = fc.property(
    pieces.map((parts) => parts.join('').trim()).filter((name) => name !== '' && name !== '7'),
    (name) => {
      const line = writeNameComment(7, name);
      const { formula, nameComments } = parse(`p cnf 9 1\n${line}\n1 0\n`);
      assert.deepEqual([...formula.names.byVariable], [[7, name]]);
      const [{ numberStart, numberEnd, nameStart, nameEnd }] = nameComments;
      assert.deepEqual([line.slice(numberStart, numberEnd), line.slice(nameStart, nameEnd)], ['7', name]);
    },
  );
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
