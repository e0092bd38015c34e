import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { webAssemblyOf } from '../../scripts/build/webassembly.mts';
import * as source from '../../server/src/checker/index';
import { literalsOf, rowCount } from '../../server/src/dimacs/formula';
import { checkProof } from '../../server/src/solver/proof/check';
import { antecedentsOf, type Derivation } from '../../server/src/solver/proof/derivation';
import { lratChunks } from '../../server/src/solver/proof/writing/lrat';
import { runTask } from '../../server/src/solver/task';
import { PortableInstance } from '../../server/src/solver/webassembly';
import { clauseListOf } from '../support/brute-force';
import * as naive from '../support/naive-proofs';
import { pigeonholeClauses } from '../support/random-formulas';

const { anyClause, anyClauses, isSatisfiable } = naive;

function check(clauses: number[][], steps: naive.Step[], start?: Parameters<typeof checkProof>[3]) {
  const options = { keepDerivation: true };
  return runTask(checkProof(clauseListOf(12, clauses), [naive.dratBinary(steps)], options, start));
}

const RUNS = 400;
const unbuilt = () => new PortableInstance(source);

/** Each lemma must follow from its antecedents alone, and only core clauses may be among them. */
function assertDerivationHolds(input: number[][], core: Int32Array, derivation: Derivation) {
  const clauses = [[], ...input];
  for (let index = 0; index < rowCount(derivation.lemmas); index++) {
    const lemma = [...literalsOf(derivation.lemmas, index)];
    const ids = [...antecedentsOf(derivation, index)].map(Math.abs);
    assert.ok(ids.every((id) => id < clauses.length && (id > input.length || core.includes(id - 1))));
    const antecedents = ids.map((id) => clauses[id]);
    assert.ok(naive.isRup(antecedents, lemma) || naive.isRat(antecedents, lemma));
    clauses.push(lemma);
  }
  assert.deepEqual(clauses.at(-1), []);
  for (const binary of [false, true]) {
    const format = { kind: 'lrat', binary } as const;
    const lrat = runTask(
      checkProof(clauseListOf(12, input), [...lratChunks(derivation, binary)], { format }),
    );
    assert.deepEqual(lrat, { status: 'verified', core, checkedLemmas: rowCount(derivation.lemmas) });
  }
}

const anyCandidates = fc.noBias(
  fc.array(fc.oneof({ arbitrary: anyClause(10, 1, 3), weight: 4 }, fc.nat()), {
    minLength: 5,
    maxLength: 40,
  }),
);

test('a valid proof is verified, with an unsatisfiable core and a derivation that holds', async () => {
  const checked = new WebAssembly.Module(await webAssemblyOf('checker', 'checked'));
  let withRatCases = 0;
  const property = fc.property(anyClauses, anyCandidates, (input, candidates) => {
    fc.pre(!isSatisfiable(input));
    const { clauses, steps } = naive.applyValid(input, candidates);
    const proof = [...steps, ...naive.refute(clauses)];
    const result = check(input, proof, unbuilt);
    assert.deepEqual(
      check(input, proof, () => PortableInstance.of(checked)),
      result,
      'no bound is passed',
    );
    assert.ok(result.status === 'verified' && result.derivation, JSON.stringify(result));
    assert.ok(!isSatisfiable(Array.from(result.core, (index) => input[index])));
    assertDerivationHolds(input, result.core, result.derivation);
    assert.deepEqual(check(input, proof), result, 'the WebAssembly agrees with its source');
    if (result.derivation.antecedents.some((id) => id < 0)) withRatCases++;
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
  assert.ok(withRatCases > 20, `${withRatCases} proofs needed a RAT case`);
});

test('no list of steps refutes a satisfiable formula, and the step that is named does not follow', () => {
  const property = fc.property(anyClauses, anyCandidates, (input, candidates) => {
    fc.pre(isSatisfiable(input));
    const steps = candidates.map((candidate) =>
      typeof candidate === 'number'
        ? { literals: input[candidate % input.length], isDeletion: true }
        : { literals: candidate },
    );
    const proof = [...steps, { literals: [], isDeletion: false }];
    assert.equal(check(input, proof, unbuilt).status, 'failed');
    const additions = proof.filter((step) => !step.isDeletion);
    const result = check(input, additions, unbuilt);
    assert.ok(result.status === 'failed' && result.step);
    const [lemma, ...earlier] = additions
      .slice(0, result.step)
      .map((step) => step.literals)
      .reverse();
    assert.ok(!naive.isRup([...input, ...earlier], lemma) && !naive.isRat([...input, ...earlier], lemma));
  });
  fc.assert(property, { seed: 2, numRuns: RUNS });
});

const anyPigeons = fc.shuffledSubarray(pigeonholeClauses(3), { minLength: 22 });

test('a corrupted proof is rejected, or else what is left of it still holds', () => {
  let rejected = 0;
  const property = fc.property(
    anyPigeons,
    fc.noBias(fc.nat()),
    anyClause(12, 0, 2),
    (input, place, literals) => {
      const proof = naive.refute(input);
      const replacement = literals.length === 0 ? [] : [{ literals }];
      const result = check(input, proof.toSpliced(place % proof.length, 1, ...replacement), unbuilt);
      if (result.status === 'failed') return void rejected++;
      assert.ok(result.status === 'verified' && result.derivation);
      assertDerivationHolds(input, result.core, result.derivation);
    },
  );
  fc.assert(property, { seed: 3, numRuns: RUNS });
  assert.ok(rejected > 20, `${rejected} were rejected`);
});

const SQUARE = [
  [1, 2],
  [-1, 2],
  [1, -2],
  [-1, -2],
];

test('a deleted clause is gone, one copy at a time', () => {
  const deletion = { literals: [2, -1], isDeletion: true };
  const proof = [{ literals: [2] }, { literals: [] }];
  assert.equal(check(SQUARE, [deletion, ...proof]).status, 'failed');
  assert.equal(check([...SQUARE, [-1, 2, 2]], [deletion, ...proof]).status, 'verified');
  assert.equal(check([...SQUARE, [-1, 2, 2]], [deletion, deletion, ...proof]).status, 'failed');
});

test('deleting a unit, a reason or an unknown clause is ignored', () => {
  const input = [[3], [-3, 4], ...SQUARE.map((clause) => [-4, ...clause])];
  const deletions = [[3], [4, -3], [7, 8], []].map((literals) => ({ literals, isDeletion: true }));
  const result = check(input, [...deletions, { literals: [2] }]);
  assert.deepEqual(result.status === 'verified' && [...result.core], [0, 1, 2, 3, 4, 5]);
});

test('an empty input clause is the whole core', () => {
  const result = check([[1], [], [-1]], []);
  assert.deepEqual(result.status === 'verified' && [...result.core], [1]);
});

test('a huge new variable costs no memory, and keeps its number in the derivation', () => {
  const fresh = 2 ** 31 - 1;
  const result = check(SQUARE, [{ literals: [-fresh, 2] }, { literals: [fresh] }]);
  assert.ok(result.status === 'verified' && result.derivation?.lemmas.literals.includes(fresh));
});
