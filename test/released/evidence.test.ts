/** The files in fixtures/released-evidence were written by version 0.1.0. Never make them anew. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from '../../server/src/dimacs/parse';
import { toDimacs } from '../../server/src/index';
import { checkEvidence } from '../../server/src/reasoning/evidence/evidence';
import { runTask } from '../../server/src/solver/task';

const FOLDER = join(__dirname, '..', 'fixtures', 'released-evidence');
const read = (name: string) => readFileSync(join(FOLDER, name));

for (const name of readdirSync(FOLDER).filter((each) => !each.endsWith('.cnf'))) {
  test(`the saved ${name} still verifies`, () => {
    const { formula } = parse(read(name.startsWith('proof') ? 'unsatisfiable.cnf' : 'satisfiable.cnf'));
    const finding = runTask(checkEvidence(formula, [read(name)]));
    assert.equal(finding.verified, true, finding.message);
  });
}

test('cardinality and XOR lines are encoded as the saved proofs expect, clause for clause', () => {
  const digestOf = (text: string) => createHash('sha256').update(toDimacs(text)).digest('hex');
  const literals = (length: number) =>
    Array.from({ length }, (_, at) => (at % 3 === 2 ? -at - 1 : at + 1)).join(' ');
  const lines: string[] = [];
  for (let size = 1; size <= 24; size++) {
    lines.push(`x${literals(size)} 0`);
    for (let bound = 0; bound <= size + 1; bound++)
      lines.push(`${literals(size)} <= ${bound}`, `${literals(size)} >= ${bound}`);
  }
  assert.equal(
    digestOf(`p cnf+ 24 ${lines.length}\n${lines.join('\n')}\n`),
    '281699670a1b3d0a2cd45a8131bde6ade5190b6bea9b44a6eb8d55e08ec6167e',
  );
  // This one is wide enough for the adders.
  assert.equal(
    digestOf(`p cnf+ 24000 1\n${literals(24000)} <= 12000\n`),
    'fc981c4a43d26522456c3220e5b44a5542b797f2b4afb071a48250e1c69ca15e',
  );
});
