/** Formulas that plain CDCL cannot finish, each within a few thousand conflicts and with a checked proof. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodingClauses, multiplierMiter, scrambled, tseitinClauses } from '../support/circuits';
import { Dice } from '../support/random-formulas';
import { Audited } from './harness';

function refute(clauses: number[][], options = {}, conflictLimit = 4000) {
  const solver = new Audited(options, { singleUse: true });
  solver.add(scrambled(new Dice(1), clauses));
  assert.equal(solver.solve([], conflictLimit), 'unsat');
  return solver.kernel.statistics();
}

for (const style of ['gates', 'direct', 'aig'] as const) {
  test(`congruence closure merges a 16-bit multiplier with its scrambled copy (${style})`, () => {
    refute(multiplierMiter(16, style), { sweeping: false });
  });
}

test('sweeping merges two multipliers whose adders are built differently', () => {
  assert.ok(refute(multiplierMiter(12, 'gates', 'aig'), { sweeping: true }).sweptVariables > 100);
});

test('Gauss-Jordan elimination refutes a Tseitin formula', () => {
  assert.equal(refute(tseitinClauses(new Dice(2), 200)).xorConsequences, 1);
});

test('enumeration shows that a multiplier commutes, in no more cases than it has inputs to try', () => {
  const { enumeratedCases } = refute(multiplierMiter(7, 'gates', 'gates', true), {}, 20_000);
  assert.ok(enumeratedCases > 0 && enumeratedCases <= 2 ** 14);
});

test('decoding finds the few errors that explain a syndrome', () => {
  const solver = new Audited({ simplifyInterval: 20 }, { singleUse: true });
  solver.add(decodingClauses(new Dice(3), 80, 6));
  assert.equal(solver.solve([], 4000), 'sat');
  assert.equal(solver.kernel.statistics().decodedModels, 1);
});
