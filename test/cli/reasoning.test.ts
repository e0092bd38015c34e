import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertReplays, clauseRule } from '../reasoning/replay';
import { pigeonhole } from '../reasoning/worlds';
import { scratchFolder } from '../support/scratch';
import { clausal, dimacsText, ROOT } from './run-command';

const { pathOf } = scratchFolder();
const caseFile = (name: string) => join(ROOT, 'test', 'fixtures', 'cases', name);
const BOAT = 'c 1 Sail\nc 2 Mast\nc 3 Flag\np cnf 3 3\n1 0\n-1 2 0\n-2 -3 0\n';

/** The exit code, and the lines that are not comments. */
function answer(args: string[], input?: string) {
  const { status, stdout } = clausal(args, input);
  return [status, ...stdout.split('\n').filter((line) => line !== '' && !line.startsWith('c '))];
}

test('core prints constraints, or groups for GCNF, and writes a file that is unsatisfiable', () => {
  const path = pathOf('core.gcnf');
  assert.deepEqual(answer(['core', caseFile('01-unsat-core.cnf'), '--limit', '3']), [
    20,
    's UNSATISFIABLE',
    'v 2 3 5 6 0',
  ]);
  assert.deepEqual(answer(['core', caseFile('56-groups.gcnf'), '--output', path]), [
    20,
    's UNSATISFIABLE',
    'v 1 3 0',
  ]);
  assert.deepEqual(answer(['solve', path]), [20, 's UNSATISFIABLE']);
});

test('the examples of the README and docs/explaining.md print what they show', () => {
  const page = ['README.md', 'docs/explaining.md']
    .map((path) => readFileSync(join(ROOT, path), 'utf8'))
    .join('');
  const examples = [...page.matchAll(/^\$ clausal (\w+) (\S+)(.*)\n([^`]*)/gm)];
  assert.equal(examples.length, 8);
  for (const [, command, file, flags, output] of examples)
    assert.equal(clausal([command, join(ROOT, file), ...flags.split(' ').slice(1)]).stdout, output);
});

test('a long section of a core hides no other heading', () => {
  const chain = Array.from({ length: 99 }, (_, index) => `-${index + 1} ${index + 2} 0\n`).join('');
  const { stdout } = clausal(['core', '-'], `p cnf 100 101\nc Chain\n${chain}c Order\n1 0\n-100 0\n`);
  assert.match(
    stdout,
    /line 50: 48 → 49\nc +and 51 more\nc +Order\nc +line 103: 1\nc +line 104: ¬100\nc --output/,
  );
});

test('a core names the assumptions that take part', () => {
  const { cores } = JSON.parse(
    clausal(['core', '-', '--assume', 'Flag Sail', '--json', '--by', 'heading'], BOAT).stdout,
  );
  assert.deepEqual([cores[0].lines, cores[0].assumptions, cores[0].isMinimal], [[5, 6, 7], [3], true]);
});

test("core starts from another solver's proof", () => {
  const squares = dimacsText(
    [1, 3].flatMap((low) => [
      [low, low + 1],
      [-low, low + 1],
      [low, -low - 1],
      [-low, -low - 1],
    ]),
  );
  const coreBy = (proof: string) => {
    const script = `require('fs').writeFileSync(process.argv[1], '${proof}'); console.log('s UNSATISFIABLE')`;
    return answer(
      ['core', '-', '--external', JSON.stringify([process.execPath, '-e', script, '{proof}'])],
      squares,
    );
  };
  assert.deepEqual(coreBy('2 0'), [20, 's UNSATISFIABLE', 'v 1 2 3 4 0']);
  assert.deepEqual(coreBy('4 0'), [20, 's UNSATISFIABLE', 'v 5 6 7 8 0']);
});

test('repair prints a block for each, and writes a file that is satisfiable', () => {
  const path = pathOf('repaired.cnf');
  const lines = answer(['repair', '-', '--assume', 'Flag', '--limit', '9', '--output', path], BOAT);
  assert.deepEqual(lines.sort(), [20, 's UNSATISFIABLE', 'v 1 0', 'v 2 0', 'v 3 0']);
  assert.equal(answer(['solve', '-', '--assume', 'Flag'], readFileSync(path, 'utf8'))[0], 10);
});

test('explain prints sentences, or steps that replay', () => {
  assert.deepEqual(answer(['explain', '-', '--why', 'Mast', '--steps'], BOAT), [
    20,
    'Line 5 says Sail.',
    'So line 6 (Sail → Mast) forces Mast.',
    'So Mast is true in every model.',
  ]);
  const { status, steps } = JSON.parse(clausal(['explain', '-', '--assume', 'Flag', '--json'], BOAT).stdout);
  assert.equal(status, 'unsat');
  assertReplays(steps, (index) => [clauseRule([[1], [-1, 2], [-2, -3]][index])], [3]);
});

test('an incremental file is asked about one query', () => {
  const file = 'p inccnf\n1 2 0\na -1 -2 0\na -2 0\n-1 0\n';
  assert.deepEqual(answer(['backbone', '-'], file), [10, 's SATISFIABLE', 'b 1', 'b -2', 'b 0']);
  assert.deepEqual(answer(['core', '-', '--query', '1'], file), [20, 's UNSATISFIABLE', 'v 1 0']);
});

test('models lists and counts over the projection set', () => {
  const file = 'c p show 1 3 0\np cnf 3 2\n1 2 0\n1 -2 0\n';
  assert.deepEqual(answer(['models', '-'], file).sort(), [10, 'v 1 -3 0', 'v 1 3 0']);
  assert.deepEqual(answer(['models', '-', '--count'], file), [10, 's mc 2']);
  const { models, isComplete } = JSON.parse(clausal(['models', '-', '--limit', '1', '--json'], file).stdout);
  assert.deepEqual([models.length, isComplete], [1, false]);
});

test('a limit that is reached gives no answer', () => {
  const hard = dimacsText(pigeonhole(9).constraints.map(({ literals }) => literals));
  for (const args of [['core'], ['repair'], ['backbone'], ['models', '--count']]) {
    assert.deepEqual(answer([...args, '-', '--conflict-limit', '5'], hard), [0, 's UNKNOWN']);
  }
});

test('repair writes the change that is chosen, and refuses one that it does not offer', (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'clausal-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const [file, output] = [join(ROOT, 'examples', 'on-call.cnf'), join(folder, 'changed.cnf')];
  const { changes } = JSON.parse(
    clausal(['repair', file, '--json', '--change', '1', '--output', output]).stdout,
  );
  assert.deepEqual(
    [changes[0].kind, changes[0].from, changes[0].to, changes[0].origins],
    ['raise', 6, 7, [{ file: 'on-call.py', line: 24 }]],
  );
  assert.equal(clausal(['solve', output]).status, 10);
  const eight = 'Ana_Night1 Ana_Night3 Ana_Night5 Ana_Night7 Ana_Night9 Ana_Night11 Ana_Night13 Ana_Night15';
  assert.match(
    clausal(['core', output, '--assume', eight]).stdout,
    /Ana's contract\nc +lines \d+–\d+: at most 7 of Ana_Night1 … Ana_Night21\n/,
  );
  assert.match(
    clausal(['repair', file, '--change', '99', '--output', output]).stderr,
    /--change 99: the last change is number \d+/,
  );
});
