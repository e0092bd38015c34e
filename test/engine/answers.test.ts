import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Dice, randomClauses, randomFormula } from '../support/random-formulas';
import { Audited, BRUTE_FORCE_LIMIT, checkedForm, randomOptions, sourceForm } from './harness';

const SCALE = Number(process.env.CLAUSAL_TEST_SCALE ?? 1);

function forSeeds(runs: number, check: (dice: Dice) => void) {
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => check(new Dice(seed)));
  fc.assert(property, { seed: SCALE, numRuns: runs * SCALE });
}

const TECHNIQUES = `restarts blockedRestarts reusedLevels modeSwitches rephasings reductions forgottenClauses
  minimizedLiterals shrunkLiterals bumpedReasons chronologicalBacktracks trivialAssignments walks flips
  eliminatedVariables gateEliminations subsumedClauses strengthenedClauses vivifiedClauses substitutedVariables
  congruentGates failedLiterals`.split(/\s+/);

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
    const solver = new Audited(randomOptions(dice), { instance: form() });
    const clauses = randomFormula(dice, variableCount);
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
});
