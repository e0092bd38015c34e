import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { EVENT_KINDS } from '../../server/src/solver/kernel/observer';
import { randomMiter } from '../support/circuits';
import { Dice, pigeonholeClauses, randomFormula } from '../support/random-formulas';
import { randomOptions, sourceForm } from './harness';

/** The proof lists every clause that was derived or dropped, in order, so equal proofs mean equal searches. */
function traceOf(
  clauses,
  options,
  { instance = undefined, prepare = (kernel) => void kernel, slice = Infinity },
) {
  const proof: Buffer[] = [];
  const kernel = new Kernel(options, { instance, onProof: (bytes) => proof.push(Buffer.from(bytes)) });
  for (const clause of clauses) kernel.addClause(clause);
  prepare(kernel);
  kernel.begin();
  let status = 'unknown';
  for (let left = 1500; status === 'unknown' && left > 0; left = 1500 - kernel.statistics().conflicts) {
    status = kernel.advance(Math.min(slice, left));
    kernel.observe.take();
  }
  const { conflicts, decisions, propagations, ticks } = kernel.statistics();
  return {
    status,
    conflicts,
    decisions,
    propagations,
    ticks,
    proof: Buffer.concat(proof).toString('base64'),
  };
}

function* cases(count: number, variableCount: number) {
  for (let seed = 0; seed < count; seed++) {
    const dice = new Dice(seed);
    const formula = seed % 5 === 1 ? randomMiter(dice) : randomFormula(dice, variableCount);
    yield [seed % 10 === 0 ? pigeonholeClauses(5) : formula, randomOptions(dice)];
  }
}

test('the source and the WebAssembly make the same search', () => {
  for (const [clauses, options] of cases(80, 90)) {
    assert.deepEqual(traceOf(clauses, options, { instance: sourceForm() }), traceOf(clauses, options, {}));
  }
});

test('neither watching a search nor slicing it changes it', () => {
  const prepare = (kernel) => {
    kernel.observe.kinds(EVENT_KINDS);
    kernel.inspect.trackActivity(true);
  };
  for (const [clauses, options] of cases(40, 50)) {
    const plain = traceOf(clauses, options, {});
    assert.deepEqual(traceOf(clauses, options, { prepare }), plain);
    assert.deepEqual(traceOf(clauses, options, { slice: 1 }), plain);
  }
});
