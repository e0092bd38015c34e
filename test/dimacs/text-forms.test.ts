import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseAssignment } from '../../server/src/dimacs/assignment';
import { parseAssumptions, writeAssumptions } from '../../server/src/dimacs/assumptions';
import { describeConstraint } from '../../server/src/dimacs/describe';
import { parse } from '../../server/src/dimacs/parse';
import { printable } from '../../server/src/dimacs/text';
import { toText, writeClauses, writeFormula, writeValues } from '../../server/src/dimacs/write';

const NAMES = ['Sail', 'Flag', 'Mast', 'Keep Warm', 's_{1,2}', 'Twin', 'Twin', '2', '-x', 'say "hi"'];
const HEAD = NAMES.map((name, index) => `c var ${index + 1} = ${name}\n`).join('');
const { formula } = parse(
  `${HEAD}p cnf+ 11 7\nc Rigging\n-1 -2 3 0\n-1 -4 0\nc Others\n6 8 11 0\n-3 0\nx1 -2 0\n1 2 <= 1\n0\n`,
);

test('a constraint is described as logic in names, and no two variables look alike', () => {
  assert.deepEqual(
    Array.from({ length: 7 }, (_, index) => describeConstraint(formula, index)),
    [
      'Sail ∧ Flag → Mast',
      '¬(Sail ∧ Keep Warm)',
      'Twin (6) ∨ "2" ∨ 11',
      '¬Mast',
      'Sail ⊕ ¬Flag',
      'at most 1 of Sail, Flag',
      'false',
    ],
  );
});

test('assumptions are read by number and name', () => {
  assert.deepEqual(parseAssumptions('1, −2 !Mast -"Keep Warm" s_{1,2} "2" 11,1 0', formula), {
    literals: [1, -2, -3, -4, 5, 8, 11],
  });
  const errors = {
    Twin: /shared by variables 6 and 7/,
    sail: /Similar: "Sail"/,
    Keep: /in quotes/,
    '12': /has 11 variables/,
    '0 1': /0 is not/,
    '"Keep': /not closed/,
  };
  for (const [text, message] of Object.entries(errors))
    assert.match(parseAssumptions(text, formula).error ?? '', message);
});

test('assumptions that are written are read back', () => {
  const anyLiterals = fc.uniqueArray(fc.integer({ min: -11, max: 11 }).filter(Boolean));
  fc.assert(
    fc.property(anyLiterals, (literals) =>
      assert.deepEqual(parseAssumptions(writeAssumptions(literals, formula), formula), { literals }),
    ),
    { seed: 1 },
  );
});

test('an assignment is read in each form that solvers and people write', () => {
  for (const text of [
    'c log\nv 1\nWARNING: 3\nv -2 0\ns SATISFIABLE\n',
    'SAT\r\n1 -2 0\r\n',
    '\ufeff1 -2',
    '[1, -2]',
    '[\n1,\n-2\n]',
    'Sail -Flag',
    'Sail = true\nFlag: 0',
    'Sail=1, Flag=0',
    '{\n"Sail": true,\n"Flag": false\n}',
    Buffer.from('\ufeffv 1 -2 0\n', 'utf16le'),
  ])
    assert.deepEqual(parseAssignment(text, formula).literals, [1, -2], String(text));
  assert.equal(parseAssignment('s UNSATISFIABLE\nv 2 0\n', formula).status, 'unsat');
  assert.match(parseAssignment('1\n-Sail', formula).error, /^Line 2: Variable Sail is given as both/);
  assert.match(parseAssignment('v 12 0', formula).error, /no variable "12"/);
  assert.match(parseAssignment('c nothing', formula).error, /no values/);
});

test('a part of a formula is written with the names and headings that it needs', () => {
  assert.equal(
    toText(writeFormula(formula, { constraints: [1, 3], assumptions: [-2] })),
    'c 1 Sail\nc 2 Flag\nc 3 Mast\nc 4 Keep Warm\np cnf+ 11 3\nc Rigging\n-1 -4 0\nc Others\n-3 0\nc Assumptions\n-2 0\n',
  );
});

test('a part of a formula can keep all names', () => {
  const written = toText(writeFormula(formula, { constraints: [], namesAll: true }));
  assert.deepEqual(parse(written).formula.names.byVariable, formula.names.byVariable);
});

test('numbers of every length are written right, across chunks, in lines of at most 78 characters', () => {
  const values = Int32Array.from(
    { length: 40_000 },
    (_, index) => (index % 2 ? -1 : 1) * (10 ** (index % 8) + (index % 3) - 1 || 7),
  );
  const lines = toText(writeValues(values)).trimEnd().split('\n');
  assert.ok(lines.every((line) => line.startsWith('v ') && line.length <= 78));
  assert.equal(lines.map((line) => line.slice(2)).join(' '), `${values.join(' ')} 0`);
  const list = { variableCount: 9, literals: values, offsets: Int32Array.of(0, 0, values.length) };
  assert.equal(toText(writeClauses(list, ['a\nb'])), `c a b\np cnf 9 2\n0\n${values.join(' ')} 0\n`);
});

test('control characters are escaped', () => {
  assert.equal(printable('a\x1b[2J\x9b\u202e\né'), 'a\\u001b[2J\\u009b\\u202e\\u000aé');
});
