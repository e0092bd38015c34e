import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { dimacsOf } from '../client/debug/debug-client';
import { pigeonholeClauses } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal as run, ROOT } from './run-command';

const { folder, write } = scratchFolder();

function clausal(args: string[], input?: string | Uint8Array) {
  const { status, stdout, stderr } = run(args, input);
  return `${stdout}${stderr}exit ${status}`;
}

const PIGEONS = write('pigeons.cnf', dimacsOf(pigeonholeClauses(5)));
const CASES = join(ROOT, 'test', 'fixtures', 'evidence');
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
  assert.match(clausal(['verify', PIGEONS, join(folder, 'missing')]), /^[^\n]*missing[^\n]*\nexit 1$/);
  assert.match(clausal(['verify', PIGEONS, '-', '--format', 'lrup'], ''), /--format takes model, drat, lrat/);
  assert.match(
    clausal(['verify', PIGEONS, '-', '--memory-limit', '1'], '1 0\n'.repeat(300_000)),
    /larger than the 1 MB/,
  );
});

const CAUSES = {
  '88-answer-second-model-wrong.out': /^c Model 2 of 2 violates constraint 3 on line 4/,
  '92-answer-without-proof.out': /^c There is no proof(?!.*cut off)/,
};

for (const row of readFileSync(join(CASES, 'evidence.tsv'), 'utf8').trim().split('\n').slice(1)) {
  const [formula, evidence, verdict, cause] = row.split('\t');
  test(`${evidence} for ${formula}: ${cause}`, () => {
    const output = clausal(['verify', join(CASES, formula), join(CASES, evidence)]);
    assert.ok(output.endsWith(`\ns ${verdict}\nexit ${verdict === 'VERIFIED' ? 0 : 1}`), output);
    if (evidence in CAUSES) assert.match(output, CAUSES[evidence]);
  });
}

test('what solve and models print is read back', () => {
  const formula = join(CASES, '84-two-models.cnf');
  for (const command of [['solve'], ['solve', '--json'], ['models'], ['models', '--json']]) {
    const { stdout } = run([...command, formula]);
    const subject = command[0] === 'solve' ? 'The model' : 'Each of the 2 models';
    assert.match(
      clausal(['verify', formula, '-'], stdout),
      new RegExp(`^c ${subject} satisfies.*\ns VERIFIED`),
    );
  }
});

test('models over a projection set are completed on request, and the message says how', () => {
  const formula = write('projected.cnf', 'p cnf 3 2\nc p show 1 2 0\n1 3 0\n2 -3 0\n');
  const { stdout } = run(['models', formula]);
  assert.match(clausal(['verify', formula, '-'], stdout), /too few values.*--complete.*\ns NOT VERIFIED/);
  assert.match(clausal(['verify', formula, '-', '--complete'], stdout), /3 models, completed.*\ns VERIFIED/);
  assert.match(clausal(['verify', formula, '-', '--complete'], '-1 -2'), /cannot be completed.*\ns NOT/);
});
