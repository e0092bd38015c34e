import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { checkProof } from '../../server/src/solver/proof/check';
import { runTask } from '../../server/src/solver/task';
import { clauseListOf, satisfies } from '../support/brute-force';
import { Dice, randomFormula } from '../support/random-formulas';
import { checkedForm, randomOptions } from './harness';

/** The steps of binary DRAT that add a clause. */
function additionsOf(bytes: Uint8Array): Uint8Array[] {
  const steps: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0, start) + 1;
    if (bytes[start] === 0x61) steps.push(bytes.slice(start, end));
    start = end;
  }
  return steps;
}

test('two kernels that share clauses give true models, and one proof between them', async () => {
  const form = await checkedForm();
  const seen = { sat: 0, unsat: 0, imported: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const dice = new Dice(seed);
    const clauses = randomFormula(dice, 80);
    const proof: Uint8Array[] = [];
    const onProof = (bytes) => proof.push(...additionsOf(bytes));
    const kernels = [0, 1].map(() => new Kernel(randomOptions(dice), { instance: form(), onProof }));
    for (const kernel of kernels) {
      for (const clause of clauses) kernel.addClause(clause);
      kernel.share.start(4, 20);
      kernel.begin();
    }
    let status = kernels[0].advance(3);
    while (status === 'unknown') {
      kernels[1].share.give(kernels[0].share.take());
      status = kernels.reverse()[0].advance(3);
    }
    if (status === 'sat') assert.ok(satisfies(kernels[0].model(), clauses));
    else assert.equal(runTask(checkProof(clauseListOf(80, clauses), proof)).status, 'verified');
    seen[status]++;
    seen.imported += kernels[0].statistics().importedClauses;
  }
  assert.ok(seen.sat > 20 && seen.unsat > 20 && seen.imported > 500, JSON.stringify(seen));
});

test('an import is a learnt clause, and is dropped if it names an eliminated variable', () => {
  const kernel = new Kernel({ trivialPhases: false });
  for (const variable of [1, 3, 5]) kernel.freeze(variable);
  for (const variable of [1, 2, 3, 4]) kernel.addClause([-variable, variable + 1]);
  kernel.drive.simplify();
  kernel.share.give([1, 2, -1, 4, 1, 2, -1, 5]);
  assert.ok(kernel.share.isPending);
  runTask(kernel.solve());
  assert.ok(!kernel.share.isPending);
  const { importedClauses, learntClauses, restoredVariables } = kernel.statistics();
  assert.deepEqual([importedClauses, learntClauses, restoredVariables], [1, 1, 0]);
});
