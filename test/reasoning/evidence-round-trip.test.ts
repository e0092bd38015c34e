/** Whatever Clausal prints or saves as a model or a proof, it reads again, and judges as brute force does. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAssignment } from '../../server/src/dimacs/assignment';
import { toText, writeValues } from '../../server/src/dimacs/write';
import { checkEvidence } from '../../server/src/reasoning/evidence/evidence';
import { modelAsCsv, modelAsJson } from '../../server/src/reasoning/export/model';
import { runTask } from '../../server/src/solver/task';
import { checkProof } from '../../server/src/solver/proof/check';
import { dratAsText } from '../../server/src/solver/proof/writing/drat';
import { lratChunks } from '../../server/src/solver/proof/writing/lrat';
import { solveFormula } from '../../server/src/reasoning/solving/refutation';
import { Dice } from '../support/random-formulas';
import { forAll, formulaOf, holds, masksWith, worlds } from './worlds';

const NAMES = ['Keep Warm', '=1+1', 'a,b;c', 'say "hi"', 'SAT', 'v 1 0', 'value', "'", 'Größe', 'x\u00a0y'];

const valuesOf = (literals) => Int8Array.from([0, ...literals.map(Math.sign)]);
const csvOf = (formula, literals) => [...modelAsCsv(formula, valuesOf(literals))].join('');

const FORMS_OF_ONE = {
  solve: (literals) => `s SATISFIABLE\n${toText(writeValues(literals, 16))}`,
  'solve --json': (model) => JSON.stringify({ status: 'sat', checked: true, model }),
  'result file': (literals) => `SAT\n${literals.join(' ')} 0\n`,
  bits: (literals) => `s OPTIMUM FOUND\nv ${literals.map((literal) => Number(literal > 0)).join('')}\n`,
  'saved JSON': (literals, formula) => [...modelAsJson(formula, valuesOf(literals))].join(''),
  'saved CSV': (literals, formula) => csvOf(formula, literals),
  'CSV from a spreadsheet': (literals, formula) =>
    `\ufeff${csvOf(formula, literals).replace(/(true|false)\r$/gm, (value) => value.toUpperCase())}`,
};
const FORMS_OF_MANY = {
  models: (models) => `${models.map((model) => toText(writeValues(model, Infinity))).join('')}c In all.\n`,
  'models --json': (models) => JSON.stringify({ models, status: 'sat', isComplete: true }),
};

const verify = (formula, chunks, settings = {}) => runTask(checkEvidence(formula, chunks, settings));
const literalsOf = (mask, count) =>
  Array.from({ length: count }, (_, at) => ((mask >> at) & 1 ? at + 1 : -at - 1));
const isModel = (world, mask) => world.constraints.every((constraint) => holds(constraint, mask));

test('assignments are read back from every form, and verify only if they are models', () => {
  const dice = new Dice(1);
  const verdicts = new Set();
  forAll(worlds({ maxConstraints: 4 }), 150, (world) => {
    const formula = formulaOf(world);
    for (let variable = 1; variable <= world.variables; variable++)
      if (dice.below(3) > 0) formula.names.byVariable.set(variable, dice.pick(NAMES));
    const masks = Array.from({ length: dice.between(1, 3) }, () => dice.below(2 ** world.variables));
    const lists = masks.map((mask) => literalsOf(mask, world.variables));
    const written = [
      ...Object.values(FORMS_OF_ONE).map((write) => [write(lists[0], formula), 1] as const),
      ...Object.values(FORMS_OF_MANY).map((write) => [write(lists), lists.length] as const),
    ];
    for (const [text, count] of written) {
      const bytes = Buffer.from(dice.below(4) > 0 ? text : `\ufeff${text}`, dice.pick(['utf8', 'utf16le']));
      const { models } = parseAssignment(bytes, formula);
      assert.deepEqual(
        models?.map(({ literals }) => literals),
        lists.slice(0, count),
        text,
      );
      const { verified } = verify(formula, [bytes]);
      assert.equal(
        verified,
        masks.slice(0, count).every((mask) => isModel(world, mask)),
        text,
      );
      verdicts.add(verified);
    }
  });
  assert.equal(verdicts.size, 2);
});

test('a partial assignment is completed exactly if some model has it', () => {
  const verdicts = new Set();
  forAll(worlds({ maxConstraints: 8 }), 150, (world) => {
    const literals = [...new Map(world.assumptions.map((each) => [Math.abs(each), each])).values()];
    const text = JSON.stringify({ status: 'sat', model: literals });
    const { verified } = verify(formulaOf(world), [Buffer.from(text)], { complete: true });
    assert.equal(
      verified,
      masksWith(world.variables, literals).some((mask) => isModel(world, mask)),
    );
    verdicts.add(verified);
  });
  assert.equal(verdicts.size, 2);
});

test('proofs are read back from all four forms, and refute no formula that has a model', () => {
  let refutedCount = 0;
  forAll(worlds({ minConstraints: 8 }), 80, (world) => {
    const [formula, { assumptions }] = [formulaOf(world), world];
    const { refutation } = runTask(solveFormula(formula, { assumptions, keepProof: true }));
    if (!refutation) return;
    refutedCount++;
    const easier = { ...world, constraints: [...world.constraints] };
    while (!masksWith(world.variables, []).some((mask) => isModel(easier, mask))) easier.constraints.pop();
    for (const binary of [false, true]) {
      const { derivation } = runTask(checkProof(refutation.cnf, refutation.proof, { keepDerivation: true }));
      const { chunks } = refutation.proof;
      for (const proof of [binary ? chunks : chunks.map(dratAsText), [...lratChunks(derivation, binary)]]) {
        assert.equal(verify(formula, proof, { assumptions }).verified, true);
        assert.equal(verify(formulaOf(easier), proof).verified, false);
      }
    }
  });
  assert.ok(refutedCount > 20);
});
