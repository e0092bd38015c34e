/** Reading a generated file, and the encoder's mistakes, on the command line. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { AT_MOST, roster } from '../structure/encoders';
import { clausal, ROOT } from './run-command';

const COLLIDING = join(ROOT, 'test', 'fixtures', 'cases', '105-helpers-overlap-names.cnf');

test('describe says like constraints once, or all of them, or gives JSON', () => {
  const text = roster(AT_MOST.totalizer, 3, 10, 3).text();
  const { status, stdout } = clausal(['describe'], text);
  assert.equal(status, 0);
  assert.match(stdout, /^ {2}for each of Ana, Ben and Cho: at most 3 of Shift1 … Shift10 \(totalizer/m);
  assert.equal(clausal(['describe', '--all'], text).stdout.match(/at most 3 of/g)?.length, 3);
  const { constraints, suspects } = JSON.parse(clausal(['describe', '--json'], text).stdout);
  assert.deepEqual(constraints[1].literals, [11, 12, 13, 14, 15, 16, 17, 18, 19, 20]);
  assert.deepEqual(suspects, []);
});

test('explain and describe tell of helpers that collide, and fix numbers them apart only when asked', () => {
  const explained = clausal(['explain', COLLIDING]);
  assert.equal(explained.status, 20);
  assert.match(explained.stdout, /^Helper variables collide: .*Bo_Mon/);
  const [suspect] = JSON.parse(clausal(['explain', COLLIDING, '--json']).stdout).suspects;
  assert.deepEqual(suspect.renumbering[0], {
    constraints: [2, 6],
    lines: [13, 17],
    variables: [4, 5],
    to: 12,
  });
  assert.match(clausal(['describe', COLLIDING]).stdout, /^Helper variables collide/m);
  assert.equal(clausal(['fix', COLLIDING]).stdout, readFileSync(COLLIDING, 'utf8'));
  const mended = clausal(['fix', COLLIDING, '--renumber-helpers']).stdout;
  assert.equal(clausal(['solve'], mended).status, 10);
  const again = clausal(['fix', '--renumber-helpers'], mended);
  assert.equal(again.stdout, mended);
  assert.match(again.stderr, /none was renumbered/);
});
