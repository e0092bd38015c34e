import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { encode } from '../../server/src/language/expression/encode';
import { Gates } from '../../server/src/language/expression/gates';
import { parseExpression } from '../../server/src/language/expression/parse';
import { countCompletions, NAMES, truthTableRows, typedExpression } from './expressions';

function read(text: string) {
  const parsed = parseExpression(text);
  assert.ok('expression' in parsed, `${text}: ${JSON.stringify(parsed)}`);
  return parsed.expression;
}

const letter = (reference) => (typeof reference === 'number' ? reference : reference.charCodeAt(0) - 64);
const clausesOf = (text: string) => encode(read(text), letter, 27).clauses;

test('small constraints become the clauses that a person would write', () => {
  assert.deepEqual(clausesOf('A & !B -> C'), [[-1, 2, 3]]);
  assert.deepEqual(clausesOf('A->B->C'), [[-1, -2, 3]]);
  assert.deepEqual(clausesOf('A | B & -3'), [
    [1, 2],
    [1, -3],
  ]);
  assert.deepEqual(clausesOf('Exactly one of A, B, C'), [
    [1, 2, 3],
    [-1, -2],
    [-1, -3],
    [-2, -3],
  ]);
  assert.deepEqual(clausesOf('D -> at most 1 of A, !B'), [[-4, -1, 2]]);
  assert.deepEqual(clausesOf('at least 1 of (A & B), C'), [
    [1, 3],
    [2, 3],
  ]);
});

test('gates agree with the truth table, and leave their helpers no freedom', () => {
  const property = fc.property(typedExpression, (typed) => {
    const gates = new Gates((name) => NAMES.indexOf(name as string) + 1, NAMES.length + 1);
    const signal = gates.signalOf(read(typed.text));
    const clauses = [...gates.clauses, ...(signal === true ? [] : [signal === false ? [] : [signal]])];
    for (const row of truthTableRows(NAMES)) {
      const literals = NAMES.map((name, index) => (row[name] ? index + 1 : -index - 1));
      assert.equal(
        countCompletions(clauses, literals, NAMES.length + gates.helperCount),
        Number(typed.holds(row)),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a constraint that is too large to multiply out gets helpers', () => {
  const variables = Array.from({ length: 30 }, (_, index) => index + 1);
  const cases: [string, (count: number) => boolean][] = [
    [`exactly 12 of ${variables}`, (count) => count === 12],
    [`!(at least 20 of ${variables})`, (count) => count < 20],
    [variables.join(' ^ '), (count) => count % 2 === 1],
  ];
  for (const [text, holds] of cases) {
    const { clauses, helperCount } = encode(read(text), letter, 31);
    assert.ok(helperCount > 0 && clauses.length < 3000);
    for (let count = 0; count <= 30; count++) {
      const literals = variables.map((variable) => ((variable * 7) % 30 < count ? variable : -variable));
      assert.equal(
        countCompletions(clauses, literals, 30 + helperCount),
        Number(holds(count)),
        `${text} at ${count}`,
      );
    }
  }
});

test('a mistake is named, at its place', () => {
  const mistakes: [string, RegExp][] = [
    ['Keep ‸Warm', /operator is missing before "Warm".*quotes/],
    ['A &‸', /missing at the end/],
    ['(A | B‸', /"\)" is missing/],
    ['A ‸+ B', /not an operator/],
    ['A & ‸"B', /not closed/],
    ['A <-> B ‸<-> C', /two readings/],
    ['exactly 1 of A, B ‸& C', /where the list ends/],
    ['at most ‸A, B', /at most 1 of Red/],
    ['‸0 | 1', /numbered from 1/],
    ['('.repeat(100) + '‸' + '('.repeat(50_000), /nest/],
  ];
  for (const [marked, message] of mistakes) {
    const parsed = parseExpression(marked.replace('‸', ''));
    assert.ok('error' in parsed);
    assert.match(parsed.error.message, message);
    assert.equal(parsed.error.offset, marked.indexOf('‸'));
  }
});

test('any text gives an expression or an error inside the text', () => {
  const piece = fc.constantFrom(
    ...'( ) , " \\ [ { - > < = ! & A 1 at most exactly of'.split(' '),
    ' ',
    '\n',
    '😀',
  );
  const property = fc.property(fc.string({ unit: piece, maxLength: 20 }), (text) => {
    const parsed = parseExpression(text);
    assert.ok('expression' in parsed || parsed.error.offset <= text.length);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
