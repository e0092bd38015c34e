import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Solver } from '../../../server/src/library/solver/solver';
import { PRESET_NAMES } from '../../../server/src/solver/options/presets';
import {
  addTo,
  allAssignments,
  anyConstraint,
  extendsAll,
  holds,
  literalUpTo,
} from '../../support/constraint-truth';

const VARIABLES = 8;
const ASSIGNMENTS = allAssignments(VARIABLES);
const EAGER = {
  simplifyInterval: 1,
  eliminationEffort: 100,
  vivificationEffort: 100,
  forgetInterval: 2,
  modeInterval: 2,
  chronologicalLevels: 0,
  rephaseInterval: 2,
};
const modelsOf = (constraints) =>
  ASSIGNMENTS.filter((model) => constraints.every((constraint) => holds(constraint, model)));
const literals = (maxLength) => fc.array(literalUpTo(VARIABLES), { maxLength });

/** The solver beside the plain list of what it should hold. */
class Pair {
  constraints = [];
  variableCount = 0;

  constructor(readonly solver) {}

  name(named) {
    this.variableCount = Math.max(this.variableCount, ...named.map(Math.abs));
  }

  add(constraint, removable) {
    this.constraints.push({ id: addTo(this.solver, constraint, { removable }), ...constraint, removable });
    this.name(constraint.literals);
  }

  addMany(clauses) {
    const ids = this.solver.addClauses(clauses);
    ids.forEach((id, index) =>
      this.constraints.push({ id, type: 'clause', literals: clauses[index], removable: false }),
    );
    this.name(clauses.flat());
  }

  remove(pick, prefersCheap) {
    const removable = this.constraints.filter((constraint) => constraint.removable);
    const gone = removable[pick % removable.length];
    if (!gone) return;
    this.constraints = this.constraints.filter((constraint) => constraint !== gone);
    const isSubsumed = prefersCheap && modelsOf(this.constraints).every((model) => holds(gone, model));
    this.solver[isSubsumed ? 'removeSubsumed' : 'remove'](gone.id);
    assert.equal(this.solver.canRemove(gone.id), false);
  }

  solve(assumptions, keepHeuristics) {
    const result = this.solver.solve({ assumptions, keepHeuristics });
    const models = modelsOf(this.constraints);
    this.name(assumptions);
    assert.equal(result.status, models.some((model) => extendsAll(model, assumptions)) ? 'sat' : 'unsat');
    if (result.status === 'sat') {
      assert.equal(result.model.length, this.variableCount);
      assert.ok(
        extendsAll(result.model, assumptions) &&
          this.constraints.every((constraint) => holds(constraint, result.model)),
      );
    } else {
      const failed = this.solver.failedConstraints();
      const blamed = this.constraints.filter(({ id, removable }) => !removable || failed.includes(id));
      assert.ok(result.failedAssumptions.every((literal) => assumptions.includes(literal)));
      assert.ok(!modelsOf(blamed).some((model) => extendsAll(model, result.failedAssumptions)));
      assert.ok(!models.some((model) => extendsAll(model, result.failedAssumptions)));
    }
    this.checkLearnt(models);
  }

  checkLearnt(models) {
    for (const { literals } of this.solver.inspect.learntClauses()) {
      if (literals.some((literal) => Math.abs(literal) > this.variableCount)) continue;
      assert.ok(models.every((model) => holds({ type: 'clause', literals }, model)));
    }
  }

  /** CDCL by hand, with these decisions first, must reach the right verdict too. */
  drive(preferred) {
    const { drive, inspect } = this.solver;
    const models = modelsOf(this.constraints);
    const candidates = [...preferred, ...ASSIGNMENTS[0]].filter(
      (literal) => Math.abs(literal) <= this.variableCount,
    );
    for (;;) {
      if (!drive.propagate()) {
        if (!drive.learn()) return assert.equal(models.length, 0);
        continue;
      }
      const open = candidates.find((literal) => inspect.value(literal) === undefined);
      if (open === undefined) return assert.ok(models.some((model) => extendsAll(model, inspect.trail())));
      drive.decide(open);
    }
  }

  call(method) {
    if (this.solver[method]() === false) assert.equal(modelsOf(this.constraints).length, 0);
    if (method === 'reset') Object.assign(this, { constraints: [], variableCount: 0 });
  }
}

const step = (weight, method, ...parameters) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(method), ...parameters),
});
const script = fc.array(
  fc.oneof(
    step(8, 'add', anyConstraint(VARIABLES), fc.constant(true)),
    step(10, 'add', anyConstraint(VARIABLES), fc.constant(false)),
    step(
      1,
      'addMany',
      fc.array(fc.array(literalUpTo(VARIABLES), { minLength: 3, maxLength: 4 }), {
        minLength: 8,
        maxLength: 10,
      }),
    ),
    step(5, 'remove', fc.nat(), fc.boolean()),
    step(10, 'solve', literals(4), fc.boolean()),
    step(1, 'drive', literals(4)),
    step(6, 'call', fc.constant('simplify')),
    step(1, 'call', fc.constantFrom('clearLearntClauses', 'resetHeuristics', 'reset')),
  ),
  { maxLength: 90, size: 'max' },
);

test('random sequences of calls agree with brute force, with simplification between them', () => {
  const fired = {
    eliminatedVariables: 0,
    restoredVariables: 0,
    subsumedClauses: 0,
    substitutedVariables: 0,
    conflicts: 0,
  };
  const property = fc.property(fc.constantFrom(...PRESET_NAMES), fc.nat(), script, (preset, seed, steps) => {
    const pair = new Pair(new Solver({ preset, seed, ...EAGER }));
    for (const [method, ...parameters] of steps) pair[method](...parameters);
    assert.deepEqual(pair.solver.constraints(), pair.constraints);
    const statistics = pair.solver.statistics();
    for (const name of Object.keys(fired)) fired[name] += statistics[name];
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 250) });
  for (const [name, count] of Object.entries(fired)) assert.ok(count > 5, `${name} is only ${count}`);
});
