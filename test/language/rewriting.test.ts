import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { format } from '../../server/src/language/edits/format';
import { updateHeader } from '../../server/src/language/edits/header';
import { exportPlainCnf } from '../../server/src/language/edits/plain-cnf';
import { renumber } from '../../server/src/language/edits/renumber';
import { fixAll, fixAllEdits, safeFixOf } from '../../server/src/language/fix-all';
import { constraintsOf, messyFile, modelsOf, open } from './documents';

const RUNS = { seed: 1, numRuns: 400 };

function meaningOf({ formula, parsed }, move = (literal: number) => literal) {
  assert.equal(parsed.refusal, undefined);
  return {
    constraints: constraintsOf(formula).map((one) => ({ ...one, literals: one.literals.map(move) })),
    names: new Map([...formula.names.byVariable].map(([variable, name]) => [move(variable), name])),
    projection: [...(formula.projection ?? [])].map(move),
    queries: formula.queries.map((query) => [query.constraintCount, query.assumptions.map(move)]),
  };
}

const formatted = (document, range?) => document.edited(format(document, range));
const renumbered = (document) => document.edited(renumber(document).edits);
/** Its fix picks the other reading of the file. */
const isChoice = ({ code }) => code === 'run-on-clause';
const commentWords = (text: string) => text.match(/inside|after|note|Rules|Odd|Name\d/g)?.sort();

test('format keeps the meaning and the comments, gives each constraint a line, and then changes nothing', () => {
  const property = fc.property(messyFile, (text) => {
    fc.pre(!open(text).isInDoubt);
    const once = formatted(open(text));
    assert.deepEqual(meaningOf(once), meaningOf(open(text)));
    assert.equal(once.formula.variableCount, open(text).formula.variableCount);
    assert.deepEqual(commentWords(once.text), commentWords(text));
    const { startLines, startColumns, endLines } = once.formula.positions;
    assert.deepEqual(startLines, endLines);
    assert.ok(startColumns.every((column) => column === 0));
    assert.deepEqual(format(once), []);
  });
  fc.assert(property, RUNS);
});

test('formatting any selection keeps the meaning', () => {
  const property = fc.property(messyFile, fc.nat(200), fc.nat(60), (text, from, length) => {
    const document = open(text);
    const [start, end] = [from, from + length].map((offset) => document.source.positionAt(offset));
    assert.deepEqual(meaningOf(formatted(document, { start, end })), meaningOf(document));
  });
  fc.assert(property, RUNS);
});

test('format and renumber hold on files with stray words put in', () => {
  const stray = fc.constantFrom(
    ' 0 ',
    '\n',
    ' ',
    ' a 5 0 ',
    '\nc 2 Late\n',
    ' c ind 5 0\n',
    '\n%\n0\n',
    ' C up\n',
    ';',
    '\u001a',
  );
  const property = fc.property(messyFile, stray, fc.noBias(fc.nat(999)), (text, word, place) => {
    const bodyStart = text.search(/(?<=^p .*)[\r\n]/m);
    const gaps = [...text.matchAll(/\s/g)].filter(({ index }) => index > bodyStart + 1);
    const { index } = gaps[place % gaps.length];
    const before = open(text.slice(0, index) + word + text.slice(index));
    fc.pre(!before.parsed.refusal && !before.isInDoubt);
    const once = formatted(before);
    assert.deepEqual(meaningOf(once), meaningOf(before));
    assert.deepEqual(format(once), []);
    assert.equal(renumbered(once).formula.constraintCount, before.formula.constraintCount);
  });
  fc.assert(property, RUNS);
});

test('format by example', () => {
  assert.equal(
    formatted(open('p  cnf 3 3\n 1   2 0 -1\nc why\n3 0   c 1 2\n\n2 0')).text,
    'p cnf 3 3\n1 2 0\nc why\n-1 3 0 c 1 2\n\n2 0\n',
  );
  const selection = { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } };
  assert.equal(
    formatted(open('p cnf 3 3\n1  0\n2  0\n3  0\n'), selection).text,
    'p cnf 3 3\n1  0\n2 0\n3  0\n',
  );
  assert.equal(formatted(open('h 1  2 0 \n 7 -1 0\n', 'a.wcnf')).text, 'h 1 2 0\n7 -1 0\n');
  for (const text of ['p cnf 3 2\n1  2\n3 0\n', '1 0\n1  2\n3 0\n'])
    assert.deepEqual(format(open(text)), [], 'a forgotten 0 must not be hidden');
});

test('thousands of changes come as one edit', () => {
  const document = open(`p cnf 2 30000\n${'1  +2 0\n'.repeat(30_000)}`);
  assert.equal(format(document).length, 1);
  assert.equal(formatted(document).text, `p cnf 2 30000\n${'1 +2 0\n'.repeat(30_000)}`);
  assert.equal(fixAll(document.text), `p cnf 2 30000\n${'1  2 0\n'.repeat(30_000)}`);
});

test('renumber closes the gaps, and everything that mentions a variable follows', () => {
  const property = fc.property(messyFile, (text) => {
    const { constraints, names, projection, queries } = meaningOf(open(text));
    const mentions = [
      constraints.map((one) => one.literals),
      [...names.keys()],
      projection,
      queries.map((one) => one[1]),
    ];
    const kept = [...new Set(mentions.flat(2).map(Math.abs))].sort();
    const count = open(text).formula.variableCount;
    const gaps = (variable: number) =>
      Math.min(variable, count) - kept.filter((one) => one <= Math.min(variable, count)).length;
    const after = renumbered(open(text));
    assert.deepEqual(
      meaningOf(after),
      meaningOf(open(text), (one) => one - Math.sign(one) * gaps(Math.abs(one))),
    );
    assert.equal(after.formula.variableCount, count - gaps(count));
  });
  fc.assert(property, RUNS);
});

test('renumber leaves weights, bounds and groups alone, and moves quantifiers and bit vectors', () => {
  const cases = [
    ['p wcnf 9 1 9\n9 9 -5 0\n', 'p wcnf 2 1 9\n9 2 -1 0\n'],
    ['p cnf 9 3\n5 5 09 0 9  -5 0\n-9 0', 'p cnf 2 3\n1 1 2 0 2  -1 0\n-2 0'],
    ['p knf 9 1\nk 2 2 9 0\n', 'p knf 2 1\nk 2 1 2 0\n'],
    ['p cnf+ 9 1\n2 9 <= 2\n', 'p cnf+ 2 1\n1 2 <= 2\n'],
    ['p gcnf 9 1 9\n{9} 9 0\n', 'p gcnf 1 1 9\n{9} 1 0\n'],
    ['p cnf 9 1\ne 9 0\na 5 0\n9 -5 0\n', 'p cnf 2 1\ne 2 0\na 1 0\n2 -1 0\n'],
    ['p cnf 9 1\nc p weight -9 9 0\nw 9 0.9\n9 0\n', 'p cnf 1 1\nc p weight -1 9 0\nw 1 0.9\n1 0\n'],
    ['p cnf 9 1\n5 9 0\nc a::1::x!0@1#2 5 -9 FALSE\n', 'p cnf 2 1\n1 2 0\nc a::1::x!0@1#2 1 -2 FALSE\n'],
  ];
  for (const [before, after] of cases) assert.equal(renumbered(open(before)).text, after);
  assert.throws(() => renumber(open('p inccnf\n9 0 a 9 0\n')), /line of its own/);
  assert.throws(() => renumber(open('p cnf 9 1\n9 -0\n')), /error on line 2/);
});

test('the safe fixes keep the models, the names and the queries, and leave no warning', () => {
  const property = fc.property(messyFile, (text) => {
    const before = open(text);
    const after = before.edited(fixAllEdits(before));
    assert.equal(after.text, fixAll(text));
    assert.equal(after.formula.variableCount, before.formula.variableCount);
    assert.deepEqual(modelsOf(after.formula), modelsOf(before.formula));
    assert.deepEqual({ ...meaningOf(after), constraints: [] }, { ...meaningOf(before), constraints: [] });
    assert.deepEqual(
      after.parsed.problems.filter((one) => (one.severity !== 'hint' && !isChoice(one)) || safeFixOf(one)),
      [],
    );
  });
  fc.assert(property, RUNS);
});

test('each quick fix of a readable file keeps its models', () => {
  const property = fc.property(messyFile, (text) => {
    const before = open(text);
    for (const { code, fixes } of before.parsed.problems.filter((one) => !isChoice(one))) {
      for (const { edits } of fixes) {
        const after = before.edited(edits);
        assert.equal(after.parsed.refusal, undefined, code);
        const shared = Math.min(before.formula.variableCount, after.formula.variableCount);
        assert.deepEqual(modelsOf(after.formula, shared), modelsOf(before.formula, shared), code);
      }
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
});

test('the header is updated, unless its counts are the evidence of an error', () => {
  const updated = (text: string) => open(text).edited(updateHeader(open(text))).text;
  assert.equal(updated('p cnf 1 1\n1 0\n-3 0\n'), 'p cnf 3 2\n1 0\n-3 0\n');
  assert.equal(updated('p cnf 9 5\n1 0\n'), 'p cnf 9 1\n1 0\n');
  assert.equal(updated('c 1 Rain\r\nc Rules\r\n1 0\r\n'), 'c 1 Rain\r\np cnf 1 1\r\nc Rules\r\n1 0\r\n');
  assert.equal(updated('p cnf 1 1\np cnf 1 1\n2 0\n'), 'p cnf 2 1\np cnf 2 1\n2 0\n');
  for (const kept of ['p cnf 3 2\n1 2\n3 0\n', 'p cnf 0 0\n1 0\n2\n3 0\n', '', '[mysqld]\nport = 1\n'])
    assert.equal(updated(kept), kept);
});

test('the export is plain CNF with the same models and names', () => {
  const property = fc.property(messyFile, (text) => {
    const { formula } = open(text);
    const exported = open(exportPlainCnf(open(text)));
    assert.match(exported.text, /^(c.*\n)*p cnf \d+ \d+\n((-?\d+ )*0\n|c.*\n)*$/);
    fc.pre(exported.formula.variableCount <= 12);
    assert.deepEqual(modelsOf(exported.formula, formula.variableCount), modelsOf(formula));
    const names = [...formula.names.byVariable].filter(([variable]) => variable <= formula.variableCount);
    assert.deepEqual(exported.formula.names.byVariable, new Map(names));
  });
  fc.assert(property, { ...RUNS, numRuns: 150 });
  assert.throws(() => exportPlainCnf(open('p wcnf 1 1 2\n2 1 0\n')), /MaxSAT/);
});
