import assert from 'node:assert/strict';
import { SECOND_TIER } from '../../../../server/src/engine/learning/lbd';
import { pigeonholeClauses } from '../../../support/random-formulas';
import { solverOf } from '../../../library/solver/formulas';
import { assertRising, assertSwitches, BARE, conflictsAt, decisionsOf, search } from './probes';

/** The clause that is learnt from the conflict that these decisions lead to. */
function learntFrom(clauses, decisions, options) {
  const { drive } = solverOf(clauses, { ...BARE, ...options });
  decisions.forEach((literal) => drive.decide(literal));
  assert.equal(drive.propagate(), false);
  return drive.analyze().literals.sort((one, other) => other - one);
}

const clash = (literals) => [
  [...literals, 9],
  [...literals, -9],
];

/** The most levels that one backjump skips, short of going to level 0. */
function longestJump(options) {
  let longest = 0;
  const learn = ({ backjumpLevel }, solver) =>
    backjumpLevel > 0 && (longest = Math.max(longest, solver.inspect.level() - 1 - backjumpLevel));
  search(options, 500, { learn });
  return longest;
}

function peak(options, measure) {
  let highest = 0;
  search(options, 400, { decide: (_, solver) => (highest = Math.max(highest, measure(solver))) });
  return highest;
}

/** The learnt clauses before and after one round of forgetting. */
function forgetOnce(options, clauses) {
  const solver = search(options, 400, {}, clauses);
  const before = solver.inspect.learntClauses();
  solver.drive.forget();
  return { before, after: solver.inspect.learntClauses() };
}

export const LEARNING_EFFECTS = {
  learning() {
    const clauses = [[-1, 2], [-3, 4], ...clash([-2, -4])];
    assert.deepEqual(learntFrom(clauses, [1, 5, 3], { learning: 'first-uip' }), [-2, -4]);
    assert.deepEqual(learntFrom(clauses, [1, 5, 3], { learning: 'decisions' }), [-1, -3]);
  },
  minimization() {
    // 2 follows from 1 in one step, and 4 in two steps by way of 3.
    const clauses = [[-1, 2], [-1, 3], [-3, 4], ...clash([-1, -2, -4, -5])];
    const learnt = ['none', 'local', 'recursive'].map((minimization) =>
      learntFrom(clauses, [1, 5], { minimization }),
    );
    assert.deepEqual(learnt, [
      [-1, -2, -4, -5],
      [-1, -4, -5],
      [-1, -5],
    ]);
  },
  shrinking() {
    const clauses = [[-1, 2], [-1, 3], ...clash([-2, -3, -5])];
    const learnt = [false, true].map((shrinking) =>
      learntFrom(clauses, [1, 5], { minimization: 'recursive', shrinking }),
    );
    assert.deepEqual(learnt, [
      [-2, -3, -5],
      [-1, -5],
    ]);
  },
  reasonBumping() {
    assertSwitches('reasonBumping', 'bumpedReasons', { mode: 'stable' });
    assert.notDeepEqual(
      ...[false, true].map((reasonBumping) => decisionsOf({ mode: 'stable', reasonBumping }, 50)),
    );
  },
  chronological() {
    assert.equal(longestJump({ chronological: true, chronologicalLevels: 0 }), 0);
    assert.ok(longestJump({ chronological: false, chronologicalLevels: 0 }) > 2);
  },
  chronologicalLevels: () => assert.equal(longestJump({ chronological: true, chronologicalLevels: 2 }), 2),
  forgetting() {
    const { before, after } = forgetOnce({ forgetting: 'halving' });
    const meanLbd = (clauses) => clauses.reduce((sum, { lbd }) => sum + lbd, 0) / clauses.length;
    assert.ok(
      Math.abs(after.length - before.length / 2) < 10 && meanLbd(after) < meanLbd(before),
      'the better half stays',
    );
    const tiers = forgetOnce({ forgetting: 'tiers', forgetFraction: 1 }, pigeonholeClauses(6));
    const inTiers = (clauses) => clauses.filter(({ lbd }) => lbd <= SECOND_TIER).length;
    assert.ok(inTiers(tiers.before) > 50, 'the tiers are in use');
    assert.equal(inTiers(tiers.after), inTiers(tiers.before));
    assert.ok(tiers.after.length - inTiers(tiers.after) < 10, 'beyond the tiers, only reasons stay');
    const limits = { maxLearntClauses: 20, maxLearntKilobytes: 8 };
    assertRising(
      ['fixed', 'memory', 'tiers'].map(
        (forgetting) => search({ forgetting, ...limits }, 400).statistics().learntClauses,
      ),
    );
  },
  forgetInterval() {
    for (const forgetInterval of [40, 150]) {
      const [first, second] = conflictsAt('forget', { forgetInterval }, 500);
      assert.ok(first >= forgetInterval && first < forgetInterval + 10 && second - first > forgetInterval);
    }
  },
  forgetFraction() {
    const [none, quarter, all] = [0, 0.25, 1].map((forgetFraction) => {
      const { before, after } = forgetOnce({ forgetting: 'tiers', forgetFraction });
      return before.length - after.length;
    });
    assert.deepEqual([none, quarter], [0, Math.floor(all / 4)]);
    assert.ok(all > 100);
  },
  maxLearntClauses: () =>
    assert.equal(
      peak({ forgetting: 'fixed', maxLearntClauses: 25 }, (solver) => solver.inspect.learntClauses().length),
      25,
    ),
  maxLearntKilobytes() {
    const bytes = peak(
      { forgetting: 'memory', maxLearntKilobytes: 4 },
      (solver) => solver.statistics().learntBytes,
    );
    assert.ok(bytes > 3500 && bytes <= 4096);
  },
};
