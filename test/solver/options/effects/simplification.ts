import assert from 'node:assert/strict';
import { certify } from '../../../../server/src/index';
import { Kernel } from '../../../../server/src/solver/kernel/kernel';
import { multiplierMiter, xorClauses } from '../../../support/circuits';
import { pigeonholeClauses } from '../../../support/random-formulas';
import { randomThreeSat, solverOf } from '../../../library/solver/formulas';
import { assertRising, BARE, search } from './probes';

const NO_TECHNIQUE = { simplification: true, elimination: false, subsumption: false };
const and = (output, one, other) => [
  [-output, one],
  [-output, other],
  [output, -one, -other],
];

/** The statistics after one round with a switch off, and after one with it on. */
function offAndOn(name, clauses, options = {}) {
  return [false, true].map((isOn) => {
    const solver = solverOf(clauses, { ...BARE, ...NO_TECHNIQUE, ...options, [name]: isOn });
    solver.simplify();
    return solver.statistics();
  });
}

function assertShrinks(name, measure, clauses, options) {
  const [off, on] = offAndOn(name, clauses, options);
  assert.ok(on[measure] < off[measure], `${measure}: ${off[measure]} off, ${on[measure]} on`);
}

const during = (options, conflicts, clauses) =>
  search({ ...NO_TECHNIQUE, simplifyInterval: 100, ...options }, conflicts, {}, clauses).statistics();

export const SIMPLIFICATION_EFFECTS = {
  structure() {
    const verdict = (structure) =>
      certify(pigeonholeClauses(12), { solver: { structure }, conflictLimit: 25_000 }).status;
    assert.deepEqual([verdict(false), verdict(true)], ['unknown', 'unsat']);
  },
  simplification() {
    const [off, on] = [false, true].map((simplification) =>
      during({ simplification, elimination: true }, 300, pigeonholeClauses(9)),
    );
    assert.deepEqual([off.simplifications, off.eliminatedVariables], [0, 0]);
    assert.ok(on.eliminatedVariables > 0);
  },
  simplifyInterval: () =>
    assertRising([400, 100, 10].map((simplifyInterval) => during({ simplifyInterval }, 300).simplifications)),
  elimination: () => assertShrinks('elimination', 'remainingVariables', pigeonholeClauses(5)),
  eliminationEffort() {
    const large = [
      ...pigeonholeClauses(9),
      ...randomThreeSat(30_000, 70_000).map((clause) =>
        clause.map((literal) => literal + 90 * Math.sign(literal)),
      ),
    ];
    assertRising(
      [0, 100].map(
        (eliminationEffort) =>
          during({ elimination: true, eliminationEffort, simplifyInterval: 3000 }, 8000, large)
            .eliminatedVariables,
      ),
    );
  },
  gates() {
    const [off, on] = offAndOn(
      'gates',
      [
        ...and(1, 2, 3),
        ...randomThreeSat(30, 120).map((clause) => clause.map((literal) => literal + Math.sign(literal))),
        [1, 4, 5],
        [-1, 6, 7],
      ],
      { elimination: true },
    );
    assert.equal(off.gateEliminations, 0);
    assert.ok(on.gateEliminations > 0);
  },
  subsumption: () =>
    assertShrinks('subsumption', 'irredundantClauses', [
      [1, 2, 3],
      [1, 2, 3, 4],
      [-1, -2, -4],
    ]),
  vivification() {
    const [off, on] = [false, true].map(
      (vivification) => during({ vivification }, 600, pigeonholeClauses(9)).vivifiedClauses,
    );
    assert.equal(off, 0);
    assert.ok(on > 0);
  },
  vivificationEffort: () =>
    assertRising(
      [0, 100].map(
        (vivificationEffort) =>
          during(
            { vivification: true, vivificationEffort, simplifyInterval: 2000 },
            2100,
            pigeonholeClauses(9),
          ).vivifiedClauses,
      ),
    ),
  equivalences: () =>
    assertShrinks('equivalences', 'remainingVariables', [
      [-1, 2],
      [-2, 3],
      [-3, 1],
      [1, 4, 5],
    ]),
  congruence: () =>
    assertShrinks(
      'congruence',
      'remainingVariables',
      [...and(3, 1, 2), ...and(4, 1, 2), [3, 5, 6], [-4, 5, 7]],
      { equivalences: true },
    ),
  sweeping: () =>
    assertShrinks('sweeping', 'remainingVariables', multiplierMiter(3, 'gates', 'aig'), {
      equivalences: true,
    }),
  definitions() {
    const [off, on] = offAndOn('definitions', multiplierMiter(6, 'direct'), { elimination: true });
    assert.equal(off.minedDefinitions, 0);
    assert.ok(on.minedDefinitions > 0);
  },
  variableAddition() {
    const [off, on] = [false, true].map((variableAddition) => {
      const kernel = new Kernel({ ...NO_TECHNIQUE, variableAddition }, { singleUse: true });
      for (const clause of pigeonholeClauses(9)) kernel.addClause(clause);
      kernel.drive.simplify();
      return kernel.statistics().irredundantClauses;
    });
    assert.ok(on < 0.7 * off);
  },
  gauss: () =>
    assertShrinks(
      'gauss',
      'remainingVariables',
      [
        [1, 2, 3],
        [3, 4, 5],
        [1, 2, 4, 5, 6],
      ].flatMap((variables) => xorClauses(variables, true)),
    ),
  enumeration() {
    const [off, on] = [false, true].map((enumeration) =>
      during({ enumeration }, 3000, multiplierMiter(5, 'gates', 'gates', true)),
    );
    assert.equal(off.enumeratedCases, 0);
    assert.ok(on.enumeratedCases > 0 && on.conflicts < off.conflicts);
  },
  probing: () =>
    assertShrinks('probing', 'remainingVariables', [
      [-1, 2],
      [-1, 3],
      [-2, -3, 4],
      [-2, -3, -4],
      [1, 5, 6],
    ]),
};
