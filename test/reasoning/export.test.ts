import assert from 'node:assert/strict';
import { test } from 'node:test';
import { modelAsCsv, modelAsJson, modelLiterals, wordValue } from '../../server/src/reasoning/export/model';
import { read } from './worlds';

const MODEL = Int8Array.of(0, 1, -1, 1, -1);
const NAMED = read('c 1 =1+1\nc 2 a "b", c\nc 3 @cmd\np cnf 4 1\n1 2 3 4 0');
const CBMC = read('p cnf 4 1\n1 2 3 4 0\nc pump::1::level!0@1#2 1 -3 FALSE TRUE\nc pump::1::on!0@1#1 2');

test('literals come for all variables or for some', () => {
  assert.deepEqual([...modelLiterals(MODEL)], [1, -2, 3, -4]);
  assert.deepEqual([...modelLiterals(MODEL, Int32Array.of(2, 3))], [-2, 3]);
});

test('no name starts a formula in the CSV, or breaks out of its cell', () => {
  const rows = [
    'variable,name,value',
    "1,'=1+1,true",
    '2,"a ""b"", c",false',
    "3,'@cmd,true",
    '4,,false',
    '',
  ];
  assert.equal([...modelAsCsv(NAMED, MODEL)].join(''), rows.join('\r\n'));
});

test('the JSON has each name as it is', () => {
  const { variables } = JSON.parse([...modelAsJson(NAMED, MODEL)].join(''));
  assert.deepEqual(variables.slice(1), [
    { variable: 2, name: 'a "b", c', value: false },
    { variable: 3, name: '@cmd', value: true },
    { variable: 4, value: false },
  ]);
});

test('a CBMC word is a number, lowest bit first', () => {
  const { bitVectors } = JSON.parse([...modelAsJson(CBMC, MODEL)].join(''));
  assert.deepEqual(bitVectors[0], { name: 'pump::1::level!0@1#2', width: 4, unsigned: '9', signed: '-7' });
  const wide = { name: 'wide', line: 0, bits: Array(64).fill(true) };
  assert.deepEqual(wordValue(wide, MODEL), { unsigned: 2n ** 64n - 1n, signed: -1n });
});
