import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { randomMiter, randomParities } from '../support/circuits';
import { Dice, pigeonholeClauses, randomClauses, randomFormula } from '../support/random-formulas';
import { Audited, BRUTE_FORCE_LIMIT, checkedForm, randomOptions, sourceForm } from './harness';

const SCALE = Number(process.env.CLAUSAL_TEST_SCALE ?? 1);

function forSeeds(runs: number, check: (dice: Dice) => void) {
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => check(new Dice(seed)));
  fc.assert(property, { seed: SCALE, numRuns: runs * SCALE });
}

const TECHNIQUES = `restarts blockedRestarts reusedLevels modeSwitches rephasings reductions forgottenClauses
  minimizedLiterals shrunkLiterals bumpedReasons chronologicalBacktracks trivialAssignments walks flips
  eliminatedVariables gateEliminations subsumedClauses strengthenedClauses vivifiedClauses substitutedVariables
  congruentGates failedLiterals sweptVariables`.split(/\s+/);

class Tally {
  readonly counts = new Map<string, number>();

  note(...names: string[]) {
    for (const name of names) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  noteWork({ kernel }: Audited) {
    const statistics = kernel.statistics();
    this.note(...Object.keys(statistics).filter((name) => statistics[name] > 0));
  }

  assertSeen(names: string[], times: number) {
    assert.deepEqual(
      names.filter((name) => (this.counts.get(name) ?? 0) < times),
      [],
    );
  }
}

function solveOnce(dice: Dice, variableCount: number, instance, tally: Tally) {
  const solver = new Audited(randomOptions(dice), { instance, singleUse: dice.below(2) === 0 });
  solver.add(randomFormula(dice, variableCount));
  tally.note(solver.solve(dice.literals(variableCount, dice.pick([0, 0, 2]))));
  tally.noteWork(solver);
}

test('thousands of small formulas under random options agree with brute force', () => {
  const tally = new Tally();
  forSeeds(3000, (dice) => solveOnce(dice, dice.between(1, BRUTE_FORCE_LIMIT), sourceForm(), tally));
  tally.assertSeen(['sat', 'unsat'], 800);
  tally.assertSeen(['eliminatedVariables', 'vivifiedClauses', 'congruentGates', 'walks', 'restarts'], 1);
  assert.equal(tally.counts.get('unknown'), undefined);
});

test('larger formulas get a true model or a checked proof, and every technique takes part', async () => {
  const form = await checkedForm();
  const tally = new Tally();
  forSeeds(600, (dice) => solveOnce(dice, dice.between(20, 110), form(), tally));
  tally.assertSeen(['sat', 'unsat'], 100);
  tally.assertSeen(TECHNIQUES, 5);
});

test('miters get a true model or a checked proof', async () => {
  const form = await checkedForm();
  const tally = new Tally();
  forSeeds(150, (dice) => {
    const solver = new Audited(randomOptions(dice), { instance: form(), singleUse: dice.below(2) === 0 });
    solver.add(randomMiter(dice));
    tally.note(solver.solve());
    tally.noteWork(solver);
  });
  tally.assertSeen(['sat', 'unsat'], 20);
  tally.assertSeen(['congruentGates', 'sweptVariables', 'enumeratedCases', 'minedDefinitions'], 3);
});

test('systems of XORs get the same answers with a proof and without', async () => {
  const form = await checkedForm();
  const tally = new Tally();
  forSeeds(200, (dice) => {
    const options = { ...randomOptions(dice), simplification: true, gauss: true, simplifyInterval: 1 };
    const solver = new Audited(options, { instance: form(), singleUse: true }, dice.below(2) === 0);
    solver.add(randomParities(dice));
    tally.note(solver.solve(dice.literals(12, dice.below(2))));
    tally.noteWork(solver);
  });
  tally.assertSeen(['sat', 'unsat', 'xorConsequences', 'xorPropagations'], 10);
});

test('formulas with pairwise at-most-one constraints get new variables, and the same answers', async () => {
  const form = await checkedForm();
  const tally = new Tally();
  forSeeds(150, (dice) => {
    const holes = dice.between(4, 6);
    const clauses = pigeonholeClauses(holes);
    clauses.splice(dice.below(clauses.length), dice.below(2));
    const solver = new Audited(
      { ...randomOptions(dice), variableAddition: true },
      { instance: form(), singleUse: true },
    );
    solver.add([...clauses, ...randomClauses(dice, holes * (holes + 1), dice.below(20))]);
    tally.note(solver.solve());
    tally.noteWork(solver);
    assert.equal(solver.kernel.variableCount, holes * (holes + 1));
  });
  tally.assertSeen(['sat', 'unsat', 'addedVariables'], 20);
});

/** One of the things that a host may do between two slices. */
function interfere(dice: Dice, solver: Audited, variableCount: number) {
  const { kernel } = solver;
  const { drive } = kernel;
  dice.pick([
    () => solver.add(randomClauses(dice, variableCount, 1, [2, 3, 4])),
    () => kernel.setOptions(randomOptions(dice)),
    () => kernel.freeze(dice.between(1, variableCount)),
    () => kernel.preferPhase(dice.literal(variableCount), dice.below(2) === 0),
    () => drive.decide(dice.literal(variableCount)),
    () => drive.suggest(dice.literal(variableCount)),
    () => drive.propagate() || drive.analyze(),
    () => drive.backjump(dice.below(4)),
    () => drive.bump(dice.between(1, variableCount)),
    () =>
      drive[
        dice.pick(['learn', 'restart', 'forget', 'decay', 'clearLearnt', 'resetHeuristics', 'simplify'])
      ](),
  ])();
}

function solveWithInterference(dice: Dice, solver: Audited, variableCount: number, assumptions: number[]) {
  solver.kernel.observe.kinds(['decide', 'propagate', 'conflict', 'learn', 'restart', 'choose']);
  solver.kernel.begin(assumptions);
  for (let step = 0; step < 200; step++) {
    const status = solver.kernel.advance();
    solver.kernel.observe.take();
    if (status !== 'unknown') return solver.audit(status, assumptions);
    if (dice.below(8) === 0) interfere(dice, solver, variableCount);
  }
}

test('answers stay right as clauses, assumptions and commands come between and during searches', async () => {
  const form = await checkedForm();
  const tally = new Tally();
  forSeeds(500, (dice) => {
    const variableCount = dice.pick([8, BRUTE_FORCE_LIMIT, 30, 60]);
    const hasXors = variableCount === 60 && dice.below(2) === 0;
    const solver = new Audited(randomOptions(dice), { instance: form() }, !hasXors);
    const clauses = hasXors ? randomParities(dice) : randomFormula(dice, variableCount);
    let assumptions: number[] = [];
    while (clauses.length > 0) {
      solver.add(clauses.splice(0, dice.between(1, 2 * variableCount)));
      if (dice.below(2) === 0) solver.kernel.drive.simplify();
      assumptions = [...assumptions.slice(0, dice.below(4)), ...dice.literals(variableCount, dice.below(3))];
      if (dice.below(2) === 0) solveWithInterference(dice, solver, variableCount, assumptions);
      solver.kernel.observe.kinds([]);
      tally.note(solver.solve(assumptions));
    }
    tally.noteWork(solver);
  });
  tally.assertSeen(['sat', 'unsat', 'restoredVariables', 'substitutedVariables', 'congruentGates'], 30);
  tally.assertSeen(['xorPropagations', 'sweptVariables'], 5);
});
