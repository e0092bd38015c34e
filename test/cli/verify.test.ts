import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { isProof } from '../../server/src/cli/verify/evidence';
import { verifyModel } from '../../server/src/cli/verify/model';
import { parse } from '../../server/src/dimacs/parse';
import { dimacsOf } from '../client/debug/debug-client';
import { pigeonholeClauses } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal as run } from './run-command';

const { folder, write } = scratchFolder();

function clausal(args: string[], input?: string | Uint8Array) {
  const { status, stdout, stderr } = run(args, input);
  return `${stdout}${stderr}exit ${status}`;
}

const PIGEONS = write('pigeons.cnf', dimacsOf(pigeonholeClauses(5)));
const RAIN = 'c 1 Rain\nc 2 Wet\np cnf 4 3\n-1 2 0\n1 3 0\n4 -4 0\n';
const VERIFIED = /^c .*\ns VERIFIED\nexit 0$/;

test("the solver's own proofs verify in all four forms", () => {
  for (const name of ['proof.drat', 'proof.lrat']) {
    for (const form of ['text', 'binary']) {
      const path = join(folder, name);
      clausal(['solve', PIGEONS, '--proof', path, ...(form === 'binary' ? ['--binary'] : [])]);
      const expected = new RegExp(`^c The ${form} ${name.slice(-4)} proof .*\ns VERIFIED\nexit 0$`, 'i');
      assert.match(clausal(['verify', PIGEONS, path]), expected);
    }
  }
});

test('a proof without needed steps is rejected, and the step that fails is named', () => {
  const path = join(folder, 'whole.drat');
  clausal(['solve', PIGEONS, '--preset', 'textbook', '--proof', path]);
  const lines = readFileSync(path, 'utf8').split('\n').slice(20);
  const shortened = lines.join('\n');
  const finding = JSON.parse(clausal(['verify', PIGEONS, '-', '--json'], shortened).replace(/exit 1$/, ''));
  assert.deepEqual([finding.verified, finding.evidence], [false, 'drat']);
  assert.ok(finding.message.includes(`(line ${finding.line}) adds the clause "${lines[finding.line - 1]}"`));
  assert.match(clausal(['verify', PIGEONS, '-'], shortened), /^c Step \d+ .*\ns NOT VERIFIED\nexit 1$/);
});

test('evidence may be compressed or in UTF-16, and may rest on assumptions', () => {
  const square = write('square.cnf', 'p cnf 3 4\n1 2 3 0\n-1 2 0\n1 -2 0\n-1 -2 0\n');
  for (const proof of [gzipSync('2 0\n0\n'), Buffer.from('\uFEFF2 0\r\n0\r\n', 'utf16le')]) {
    assert.match(clausal(['verify', square, '-', '--assume', '-3'], proof), VERIFIED);
  }
  assert.match(clausal(['verify', square, '-'], '2 0\n0\n'), /NOT VERIFIED\nexit 1$/);
  assert.match(clausal(['verify', square, '-'], '-1 -2 3 0'), VERIFIED);
  assert.match(clausal(['verify', square, '-', '--assume', '-3', '--format', 'drat'], '2 0'), VERIFIED);
});

test('what cannot be read is refused without a verdict', () => {
  assert.match(clausal(['verify', PIGEONS, '-'], 'o 1 -1 -9 0\no 2 -1 0\n'), /is a FRAT proof/);
  assert.match(clausal(['verify', PIGEONS, join(folder, 'missing')]), /^[^\n]*missing[^\n]*\nexit 1$/);
  assert.match(clausal(['verify', PIGEONS, '-', '--format', 'frat'], ''), /--format takes model, drat, lrat/);
  assert.match(
    clausal(['verify', PIGEONS, '-', '--memory-limit', '1'], '1 0\n'.repeat(300_000)),
    /larger than the 1 MB/,
  );
});

test('models and proofs are told apart', () => {
  const models = [
    's SATISFIABLE\nv 1 0\n',
    'c log\nv 1 -2\nv 0',
    'SAT\n1 0\n',
    '1 -2\n3 0\n',
    'a = 0\nd = 0',
    'UNSAT\n',
    '1 2',
  ];
  const proofs = [
    '',
    '0\n',
    'c log\n2 0\n0\ns UNSATISFIABLE',
    'd 1 2 0',
    '7 0 1 2 0',
    '6 d 0',
    'a\x04\0',
    's UNSATISFIABLE',
  ];
  for (const text of models) assert.equal(isProof([Buffer.from(text)]), false, text);
  for (const text of proofs) assert.equal(isProof([Buffer.from(text)]), true, text);
});

test('a model is judged against the constraints as written', () => {
  for (const [formula, model, isVerified, message] of [
    [RAIN, 'v 1 2 0', true, /satisfies the 3 constraints/],
    [RAIN, 'v 1 -2 0', false, /violates constraint 1 on line 4: Rain → Wet$/],
    [RAIN, 'v -1 0', false, /too few values to satisfy constraint 2 on line 5/],
    [RAIN, 'v 1 -1 0', false, /both true and false/],
    [RAIN, 'UNSAT', false, /neither a model nor a proof/],
    ['p cnf 2 1\nx1 2 0\n', 'v 1 2 0', false, /violates constraint 1/],
    ['p cnf+ 2 1\n1 -1 2 >= 2\n', 'v 1 -2 0', false, /violates constraint 1/],
    ['p inccnf\n1 2 0\na -1 -2 0\na -1 0\n-2 0\na 0\n', 'v -1 2 0', true, /1 constraint of query 2/],
    ['p inccnf\n1 2 0\na -1 0\n', 'v 1 2 0', false, /the assumption ¬1/],
  ] as const) {
    const finding = verifyModel(parse(formula).formula, [], Buffer.from(model));
    assert.equal(finding.verified, isVerified, model);
    assert.match(finding.message, message);
  }
});
