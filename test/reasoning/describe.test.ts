/** What test code encodes is read back: in the library, the outline, hover and the summary. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { findConstraints, parse } from '../../server/src/index';
import { ParsedDocument } from '../../server/src/language/document';
import { MAX_ENTRIES, read } from '../../server/src/language/reading';
import { hover } from '../../server/src/language/views/hover';
import { foldingRanges, outline } from '../../server/src/language/views/outline';
import { findDescribed } from '../../server/src/reasoning/describing/constraints';
import { meaningOfHelper } from '../../server/src/reasoning/describing/helper';
import { summarise } from '../../server/src/reasoning/describing/summary';
import { runTask } from '../../server/src/solver/task';
import { and, AT_MOST, AT_MOST_ONE, binomial, Cnf, or, roster, unaryCount } from '../structure/encoders';
import { sudoku } from '../support/indexed-formulas';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

function summaryOf(text: string) {
  const { formula } = parse(text);
  return runTask(summarise(formula, runTask(findDescribed(formula))));
}

function opened(text: string) {
  const document = ParsedDocument.of('a.cnf', text);
  return { document, reading: runTask(read(document.formula)) };
}

async function hoverOn(text: string, lineText: string, character: number) {
  const { document, reading } = opened(text);
  const line = text.split('\n').indexOf(lineText);
  const found = await hover(document, { line, character }, undefined, reading);
  return (found?.contents as { value: string }).value;
}

function week() {
  const cnf = new Cnf();
  AT_MOST.sequential(
    cnf,
    cnf.many(7, (day) => `Ana_${DAYS[day]}`),
    5,
  );
  return cnf;
}

test('the library gives each constraint with its literals, bound, encoding and lines', () => {
  for (const [encoder, encoding, most] of [
    [AT_MOST.sequential, 'sequential counter', 3],
    [AT_MOST.totalizer, 'totalizer', 3],
    [AT_MOST.adder, 'counter', 3],
    [AT_MOST_ONE.bitwise, 'bitwise', 1],
    [binomial, 'pairwise', 1],
    [binomial, 'a clause for each subset', 2],
  ] as const) {
    const cnf = new Cnf();
    const literals = cnf.many(9, (at) => `Lamp${at}`);
    encoder(cnf, literals, most);
    const lines = cnf.clauses.map((_, at) => literals.length + 2 + at);
    assert.deepEqual(
      findConstraints(cnf.text()).map((each) => [
        each.kind,
        each.literals,
        each.bound,
        each.encoding,
        each.lines,
      ]),
      [['atMost', literals, most, encoding, lines]],
    );
  }
});

test('lines that are constraints already are listed, and soft clauses make none', () => {
  const texts = (text: string) => findConstraints(text).map((each) => each.text);
  assert.deepEqual(texts('p cnf 3 1\nx1 2 3 0\n'), ['an odd number of variables 1, 2 and 3']);
  const cnf = new Cnf();
  binomial(cnf, cnf.many(5), 2);
  const weighted = (weight: string) =>
    cnf.clauses.map((clause) => `${weight} ${clause.join(' ')} 0\n`).join('');
  assert.deepEqual(texts(`${weighted('h')}1 1 0\n`), ['at most 2 of variables 1 … 5']);
  assert.deepEqual(texts(`h 1 2 0\n${weighted('3')}`), []);
});

test('like constraints are said once, and every clause is accounted for', () => {
  assert.deepEqual(
    summaryOf(roster(AT_MOST.sequential, 3, 10, 3).text()).map(({ text }) => text),
    [
      'for each of Shift1 … Shift10: at least 1 of Ana, Ben and Cho (lines 32–41)',
      'for each of Ana, Ben and Cho: at most 3 of Shift1 … Shift10 (sequential counter, 156 lines: 42–197)',
    ],
  );
  const text = sudoku(3, '53..7');
  const summary = summaryOf(text);
  assert.ok(summary.length < 12, summary.map((each) => each.text).join('\n'));
  assert.equal(new Set(summary.flatMap(({ rows }) => rows)).size, parse(text).formula.constraintCount);
});

test('counters whose helpers collide are described as they were meant', () => {
  const texts = summaryOf(readFileSync('test/fixtures/cases/105-helpers-overlap-names.cnf', 'utf8'));
  assert.match(texts[0].text, /^for each of Ann, Bo and Cy: exactly 1 of Mon, Tue and Wed/);
  assert.equal(texts.length, 2);
});

test('"at most one" that came out as "not all three" shows as that', () => {
  const text = 'c 1 Red\nc 2 Green\nc 3 Blue\np cnf 3 1\nc At most one colour\n-1 -2 -3 0\n';
  const { document, reading } = opened(text);
  assert.equal(outline(document, reading)[0].children?.[0].name, 'not all 3 of Red, Green and Blue');
  assert.match(summaryOf(text)[0].text, /^not all 3 of Red, Green and Blue \(line 6/);
});

test('a counter is an entry of the outline, and folds', () => {
  const cnf = week();
  const { document, reading } = opened(cnf.text());
  assert.deepEqual(
    outline(document, reading).map(({ name, detail }) => `${name} ${detail}`),
    [`at most 5 of Ana_Mon … Ana_Sun (sequential counter, ${cnf.clauses.length} lines)`],
  );
  const folds = foldingRanges(document, reading).map(({ startLine, endLine }) => [startLine, endLine]);
  assert.deepEqual(folds, [
    [0, 6],
    [8, 7 + cnf.clauses.length],
  ]);
});

test('hover says what a helper of a counter or of a gate stands for', async () => {
  const counted = await hoverOn(week().text(), '-2 -8 10 0', 7);
  assert.match(counted, /Part of\*\* `at most 5 of Ana_Mon … Ana_Sun`/);
  assert.match(
    counted,
    /Variable 10 is one of its helpers. It is made true by `at least 2 of Ana_Mon and Ana_Tue`/,
  );
  assert.doesNotMatch(await hoverOn(week().text(), '-2 -8 10 0', 1), /helpers/);
  const cnf = new Cnf();
  const [admin, owner, locked, can] = ['Admin', 'Owner', 'Locked', 'CanDelete'].map((name) =>
    cnf.fresh(name),
  );
  cnf.add(-can, and(cnf, or(cnf, admin, owner), -locked));
  assert.match(await hoverOn(cnf.text(), '-4 6 0', 3), /It stands for `\(Admin ∨ Owner\) ∧ ¬Locked`/);
});

test('each output of a totalizer is told as the count that it was built for', () => {
  const cnf = new Cnf();
  const outputs = unaryCount(
    cnf,
    cnf.many(10, (at) => `Lamp${at + 1}`),
  );
  cnf.add(-outputs[6]);
  const formula = cnf.formula();
  const [constraint] = runTask(findDescribed(formula));
  assert.deepEqual(
    outputs.map((output) => meaningOfHelper(formula, constraint, output)?.logic),
    outputs.map((_, count) => `at least ${count + 1} of Lamp1 … Lamp10`),
  );
});

test('the outline of a file with more constraints than it lists has the first ones, whole', () => {
  const cnf = new Cnf();
  const teams = Array.from({ length: MAX_ENTRIES + 200 }, (_, team) =>
    cnf.many(5, (at) => `Team${team}_${at}`),
  );
  for (const team of teams) AT_MOST.sequential(cnf, team, 1);
  for (const team of teams) cnf.add(...team);
  const { document, reading } = opened(cnf.text());
  assert.ok(document.formula.constraintCount > 50_000);
  assert.deepEqual(
    reading.entries.map(({ kind, bound, literals }) => [kind, bound, literals]),
    teams.slice(0, MAX_ENTRIES).map((team) => ['exactly', 1, team]),
  );
  assert.equal(runTask(findDescribed(document.formula, MAX_ENTRIES)).length, MAX_ENTRIES);
  assert.equal(runTask(findDescribed(document.formula)).length, teams.length);
});
