import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Dice, randomClauses } from '../support/random-formulas';
import { clausal, dimacsText, ROOT } from './run-command';

const CASES = join(ROOT, 'test', 'fixtures', 'cases');
const EITHER = 'c 1 Rain\nc 2 Sprinkler\np cnf 2 1\n1 2 0\n';
const answerOf = (stdout: string) => stdout.match(/^(s|c s) .*/gm);

const rows = readFileSync(join(CASES, 'values.tsv'), 'utf8')
  .split('\n')
  .map((line) => line.split('\t'));
for (const [file, , value] of [
  ...rows.filter(([, command]) => command === 'count'),
  ['52-c-p-show-weight.cnf', '', '0.75'],
]) {
  test(`count gives ${value} for ${file}`, () => {
    const { status, stdout } = clausal(['count', join(CASES, file)]);
    assert.equal(status, 10);
    assert.equal(/^c s exact arb (?:int|float) (.*)/m.exec(stdout)[1], value);
  });
}

test("count prints the competition's lines, and says what the count rests on", () => {
  const weighted = clausal(['count', join(CASES, '76-weighted-count.cnf')]).stdout;
  assert.deepEqual(answerOf(weighted), [
    's SATISFIABLE',
    'c s type wmc',
    'c s log10-estimate -0.2365720064',
    'c s exact arb float 0.58',
  ]);
  assert.match(weighted, /not checked/);
  assert.match(clausal(['count', '-', '--check'], EITHER).stdout, /^c s exact arb int 3\nc Checked/m);
  assert.match(
    clausal(['count', '-', '--check'], `c p show 0\n${EITHER}`).stdout,
    /type pmc[^]*int 1\n.*not checked.*projection/,
  );
  const none = clausal(['count', '-', '--check', '--assume', '-Rain -Sprinkler'], EITHER);
  assert.deepEqual(
    [none.status, answerOf(none.stdout)],
    [20, ['s UNSATISFIABLE', 'c s type mc', 'c s log10-estimate -inf', 'c s exact arb int 0']],
  );
  assert.match(clausal(['count', '-'], 'p cnf 2 1\nw 1 0.2\n1 2 0\n').stdout, /Cachet[^]*float 0\.6\n/);
});

test('a plain count says what it leaves out, and a damaged line refuses both counts', () => {
  assert.match(
    clausal(['models', '--count', join(CASES, '76-weighted-count.cnf')]).stdout,
    /leaves out the file's weights.*\ns mc 3\n/,
  );
  assert.match(
    clausal(['models', '--count', join(CASES, '77-count-multiplier.cnf')]).stdout,
    /factor of 8.*\ns mc 3\n/,
  );
  for (const command of [['count'], ['models', '--count'], ['models', '--random', '1']]) {
    const { status, stdout, stderr } = clausal([...command, '-'], `c p show 1 x 0\n${EITHER}`);
    assert.deepEqual([status, answerOf(stdout)], [1, null]);
    assert.doesNotMatch(stderr, /Internal/);
  }
});

test("--each gives each variable's share", () => {
  assert.match(clausal(['count', '-', '--each'], EITHER).stdout, /^c share 1 0\.666666666667 Rain$/m);
  const { count, shares } = JSON.parse(
    clausal(['count', '-', '--each', '--json', '--assume', '-Rain'], EITHER).stdout,
  );
  assert.deepEqual(
    [count, shares],
    [
      '1',
      [
        { variable: 1, name: 'Rain', share: 0 },
        { variable: 2, name: 'Sprinkler', share: 1 },
      ],
    ],
  );
});

test('a stopped count has bounds, and no exact line', () => {
  const { status, stdout } = clausal(
    ['count', '-', '--conflict-limit', '300'],
    dimacsText(randomClauses(new Dice(1), 300, 1000)),
  );
  assert.deepEqual([status, answerOf(stdout)], [0, ['s UNKNOWN', 'c s type mc']]);
  assert.match(stdout, /at least [1-9]\d*\n.*at most \d+/);
});

test('random models are models, and a seed repeats them', () => {
  const draw = (...flags: string[]) => clausal(['models', '-', '--random', '60', ...flags], EITHER).stdout;
  const first = draw();
  assert.equal(first.match(/^v /gm).length, 60);
  assert.doesNotMatch(first, /^v -1 -2/m);
  assert.equal(draw('--seed', /--seed (\d+)/.exec(first)[1]), first);
  const { models, isComplete } = JSON.parse(draw('--seed', '1', '--json'));
  assert.deepEqual([[...new Set(models.map(String))].sort(), isComplete], [['-1,2', '1,-2', '1,2'], true]);
  assert.equal(clausal(['models', '-', '--random', '1', '--assume', '-1 -2'], EITHER).status, 20);
});
