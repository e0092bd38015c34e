import assert from 'node:assert/strict';
import { test } from 'node:test';
import { instance } from '../../server/src/engine/host/instance';
import { Dice, pigeonholeClauses, randomClauses } from '../support/random-formulas';
import { Audited, sourceForm } from './harness';

const HARD = pigeonholeClauses(6);
const OPTIONS = { forgetInterval: 20, simplifyInterval: 20, rephaseInterval: 5, elimination: false };

/** Each collection is a pass over all clauses. */
function refute(clauses: number[][]) {
  const solver = new Audited(OPTIONS, { instance: sourceForm() });
  solver.add(clauses);
  assert.equal(solver.solve([], 100_000), 'unsat');
  return { ...solver.kernel.statistics(), collections: instance.state.arena.generation };
}

test('a small hard part of a large formula is refuted with few passes over the rest', () => {
  const elsewhere = (literal) => literal + 100 * Math.sign(literal);
  const easy = randomClauses(new Dice(1), 40_000, 60_000).map((clause) => clause.map(elsewhere));
  const [alone, buried] = [refute(HARD), refute([...easy, ...HARD])];
  assert.ok(alone.collections >= alone.reductions / 2 && alone.simplifications > 3);
  assert.ok(buried.reductions > 5 && buried.forgottenClauses > 100);
  assert.ok(buried.collections < buried.reductions / 4, `${buried.collections} of ${buried.reductions}`);
  assert.ok(buried.simplifications <= 1, `${buried.simplifications} rounds`);
});
