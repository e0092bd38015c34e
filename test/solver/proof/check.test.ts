import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkProof } from '../../../server/src/solver/proof/check';
import { detectFormat } from '../../../server/src/solver/proof/reading/formats';
import type { CheckOptions } from '../../../server/src/solver/proof/result';
import { ProofStore } from '../../../server/src/solver/proof/store';
import { dratAsText } from '../../../server/src/solver/proof/writing/drat';
import { Budget, runTask } from '../../../server/src/solver/task';
import { clauseListOf } from '../../support/brute-force';
import { anyClause, dratBinary, dratText } from '../../support/naive-proofs';

const CLAUSES = [
  [3, 4],
  [1, 2],
  [-1, 2],
  [-3, 4],
  [1, -2],
  [-1, -2],
];
const FORMULA = clauseListOf(4, CLAUSES);

function check(proof: string | Uint8Array, options?: CheckOptions, formula = FORMULA) {
  return runTask(checkProof(formula, [Buffer.from(proof)], options));
}

function messageOf(proof: string | Uint8Array, formula = FORMULA) {
  const result = check(proof, {}, formula);
  return result.status === 'verified' ? 'verified' : result.message;
}

for (const [name, kind, binary] of [
  ['65-proof-text.drat', 'drat', false],
  ['66-proof-binary.drat', 'drat', true],
  ['67-proof-text.lrat', 'lrat', false],
  ['68-proof-binary.lrat', 'lrat', true],
] as const) {
  test(`${name} is recognised and verified, even a byte at a time`, () => {
    const chunks = Array.from(readFileSync(`${__dirname}/fixtures/${name}`), (byte) => Uint8Array.of(byte));
    assert.deepEqual(detectFormat(chunks, 6), { kind, binary });
    const result = runTask(checkProof(FORMULA, chunks));
    assert.deepEqual(result.status === 'verified' && [...result.core], [1, 2, 4, 5]);
  });
}

test('a text proof may be saved and spaced in any usual way', () => {
  for (const proof of [
    '\uFEFF2 0\r\nd 1 2 0\r\n0\r\n',
    'c by a solver\r\t+2  0 c a unit\r0',
    '2 0 d 1 2 0 0\ns UNSATISFIABLE\n\x1a',
    '%RUPD32 4 6   \n2\n0\n',
    '\uFEFFc hints\r\n7 2 0 2 3 0\r\n7 d 2 3 0\r\n5000000000 0 7 5 6 0',
  ]) {
    assert.equal(messageOf(proof), 'verified', proof);
  }
});

test('a failure names its step, its line and its cause', () => {
  for (const [proof, message] of [
    ['c x\r\n\r\n4 0\r\n0\r\n', /^Step 2 \(line 4\) adds the empty clause, which does not follow/],
    ['d -1 2 0\n2 0\n', /^Step 2 \(line 2\) adds the clause "2 0", .* or as RAT on 2\.$/],
    ['4 0\n', /^The proof ends after 1 step without a contradiction/],
    ['', /^There is no proof here/],
    ['4 0\n1 2', /^Step 2 \(line 2\) has no closing 0/],
    ['4 0\r1 x 0', /^Step 2 \(line 2\) has "x" where a number should be/],
    ['2.5 0', /has "\." where a number/],
    ['-0 0', /has the number -0/],
    ['4294967298 0\n0', /past the limit/],
    [Uint8Array.of(0x61, 8, 0, 0x62), /^Step 2 starts with neither "a" nor "d", at byte 4/],
    [Uint8Array.of(0x61, 8, 0, 0x61, 0x84), /^Step 2 has no closing 0/],
    ['7 2 0 2 0\n8 0 7 5 6 0', /^Step 1 \(line 1\) adds the clause "2 0", but its hints lead to no conflict/],
    ['7 2 0 1 2 3 0', /its hint 1 has two literals that are not false/],
    ['6 d 3 0\n7 2 0 2 3 0', /^Step 2 .* its hint 3 is a clause that is deleted/],
    ['7 2 0 7 0', /its hint 7 is a clause that is deleted or was never added/],
    ['7 2 0 2 3 0\n7 0 7 5 6 0', /its id 7 is taken/],
    ['7 0 0', /adds the empty clause, but its hints lead to no conflict/],
    ['7 2 0 -5 2 0', /adds the clause "2 0", but it has no RAT case for clause 6/],
    ['7 2 0 -5 -6 3 0', /the hints of its RAT case for clause 5 lead to no conflict/],
    ['7 2 0 2 3 0', /ends after 1 step without a contradiction/],
  ] as const) {
    assert.match(messageOf(proof), message);
  }
});

test('LRAT with RAT cases is verified', () => {
  assert.equal(messageOf('7 2 0 -5 2 -6 3 0\n8 0 7 5 6 0'), 'verified');
});

test('no bytes make the check throw, or refute a satisfiable formula', () => {
  const satisfiable = clauseListOf(4, CLAUSES.slice(0, 5));
  const words = fc.constantFrom('0', '0', '0', 'd', '\n', '1', '-1', '2', '-2', '3', '5', '-5', '6', '7');
  const bytes = fc.constantFrom(0, 0, 0, 0x61, 0x61, 0x64, 2, 3, 4, 5, 6, 10, 12, 14, 0xff);
  const anyProof = fc.oneof(
    fc.uint8Array(),
    fc.array(words, { maxLength: 40, size: 'max' }).map((each) => each.join(' ')),
    fc.array(bytes, { maxLength: 40, size: 'max' }).map((each) => Uint8Array.of(0x61, ...each)),
  );
  const isRejected = (proof: string | Uint8Array) => check(proof, {}, satisfiable).status !== 'verified';
  fc.assert(fc.property(anyProof, isRejected), { seed: 1, numRuns: 1500 });
});

test('binary DRAT turns into the same steps as text', () => {
  const anyStep = fc.record({ literals: anyClause(2 ** 31 - 1, 0, 40), isDeletion: fc.boolean() });
  const property = fc.property(fc.array(anyStep), (steps) => {
    assert.equal(Buffer.from(dratAsText(dratBinary(steps))).toString(), dratText(steps));
  });
  fc.assert(property, { seed: 1 });
});

test('a spent budget, a full store and a full checker each leave the proof unchecked', () => {
  const causeOf = (result: ReturnType<typeof check>) => result.status === 'unchecked' && result.cause;
  assert.equal(causeOf(check('2 0', { budget: new Budget({ timeLimit: 0 }) })), 'stopped');

  const store = new ProofStore(1);
  store.append(dratBinary([{ literals: [2] }]));
  assert.equal(runTask(checkProof(FORMULA, store)).status, 'verified');
  store.append(new Uint8Array(2 ** 20));
  assert.equal(causeOf(runTask(checkProof(FORMULA, store))), 'memory');
  assert.deepEqual(store.chunks, []);

  const padded = '1 3 0\n'.repeat(100_000) + '2 0';
  assert.equal(check(padded).status, 'verified');
  assert.equal(causeOf(check(padded, { memoryMegabytes: 1 })), 'memory');
});
