/** Weighted constraints, held against sums that are worked out here for every assignment. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { describeConstraint } from '../../../server/src/dimacs/describe';
import { parse } from '../../../server/src/dimacs/parse';
import { Solver } from '../../../server/src/index';
import { Propagator } from '../../../server/src/propagation/propagator';
import { toRules } from '../../../server/src/propagation/rules';
import { evaluateConstraint } from '../../../server/src/solver/check-model';
import { encodeSumByAdders } from '../../../server/src/solver/encoding/binary-counter';
import { toPlainCnf } from '../../../server/src/solver/encoding/plain-cnf';
import { primeImplicant } from '../../../server/src/solver/prime-implicant';
import { runTask } from '../../../server/src/solver/task';

interface Sum {
  terms: [weight: number, literal: number][];
  isAtMost: boolean;
  bound: number;
}

const VARIABLES = 6;
const SETTINGS = { seed: 1, numRuns: 200 };
const anyLiteral = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter(Boolean);
const anyWeight = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -4, max: 9 }) },
  { weight: 1, arbitrary: fc.constantFrom(2 ** 53, 2 ** 53 - 1, -(2 ** 53), 2 ** 52 + 1, 2 ** 31) },
);
/** The bound is near the sum of some of the weights, where a rounded sum would give the wrong answer. */
const anySum: fc.Arbitrary<Sum> = fc
  .tuple(fc.array(fc.tuple(anyWeight, anyLiteral, fc.boolean()), { maxLength: 8 }), fc.boolean(), fc.nat(2))
  .map(([terms, isAtMost, offset]) => ({
    terms: terms.map(([weight, literal]) => [weight, literal]),
    isAtMost,
    bound: terms.reduce((sum, [weight, , isIn]) => sum + (isIn ? weight : 0), offset - 1),
  }));
const anyPartial = fc.array(fc.constantFrom(0, 0, 1, -1), { minLength: VARIABLES, maxLength: VARIABLES });
const ASSIGNMENTS = Array.from({ length: 2 ** VARIABLES }, (_, bits) =>
  Array.from({ length: VARIABLES }, (_, at) => ((bits >> at) & 1 ? at + 1 : -at - 1)),
);

function holds({ terms, isAtMost, bound }: Sum, assignment: number[]): boolean {
  const sum = terms.reduce(
    (all, [weight, literal]) => all + BigInt(assignment.includes(literal) ? weight : 0),
    0n,
  );
  return isAtMost ? sum <= BigInt(bound) : sum >= BigInt(bound);
}

function formulaOf({ terms, isAtMost, bound }: Sum) {
  const words = terms.map(([weight, literal]) => `${weight}*${literal}`);
  const { formula, refusal } = parse(
    `p cnf+ ${VARIABLES} 1\nw ${words.join(' ')} ${isAtMost ? '<=' : '>='} ${BigInt(bound)}\n`,
  );
  assert.equal(refusal, undefined);
  return formula;
}

const literalsIn = (partial: number[]) => partial.map((sign, at) => sign * (at + 1)).filter(Boolean);
const completionsOf = (literals: number[]) =>
  ASSIGNMENTS.filter((assignment) => literals.every((literal) => assignment.includes(literal)));

test('the library allows just the assignments that keep the bound, until the constraint is removed', () => {
  const property = fc.property(anySum, fc.boolean(), (sum, isFromFile) => {
    const solver = new Solver();
    solver.addClause([1, -1]);
    const [weights, literals] = [0, 1].map((part) => sum.terms.map((term) => term[part]));
    const add = sum.isAtMost ? 'addWeightedAtMost' : 'addWeightedAtLeast';
    const [id] = isFromFile
      ? solver.addFormula(formulaOf(sum))
      : [solver[add](literals, weights, sum.bound, { removable: true })];
    const { weights: kept, bound } = solver.constraints()[1];
    assert.deepEqual([kept, bound], [weights, sum.bound]);
    const allows = (assumptions: number[]) => solver.solve({ assumptions }).status === 'sat';
    for (const assignment of ASSIGNMENTS) assert.equal(allows(assignment), holds(sum, assignment));
    if (isFromFile) return;
    solver.remove(id);
    assert.ok(ASSIGNMENTS.every(allows));
  });
  fc.assert(property, SETTINGS);
});

test('adders keep the bound exactly', () => {
  const weights = fc.array(anyWeight.filter((weight) => weight > 0).map(BigInt), {
    minLength: 1,
    maxLength: VARIABLES,
  });
  const property = fc.property(weights, fc.nat(63), (list, chosen) => {
    const sumOf = (bits: number) =>
      list.reduce((sum, weight, at) => ((bits >> at) & 1 ? sum + weight : sum), 0n);
    const bound = sumOf(chosen & ~1);
    const solver = new Solver();
    solver.declareVariables(VARIABLES);
    const sink = {
      addClause: (clause) => void solver.addClause(clause),
      newHelper: () => solver.newVariable(),
    };
    encodeSumByAdders(
      sink,
      list.map((_, at) => at + 1),
      list,
      bound,
    );
    ASSIGNMENTS.forEach((assumptions, bits) =>
      assert.equal(solver.solve({ assumptions }).status === 'sat', sumOf(bits) <= bound),
    );
  });
  fc.assert(property, { ...SETTINGS, numRuns: 60 });
});

test('a long constraint with large weights takes clauses in proportion to its digits, and is kept exactly', () => {
  const weights = Array.from({ length: 60 }, (_, at) => 2 ** 53 - 1 - 7919 * at ** 5);
  const terms: Sum['terms'] = weights.map((weight, at) => [weight, at + 1]);
  const sum = { terms, isAtMost: true, bound: 30 * 2 ** 53 - 2 ** 45 };
  const formula = formulaOf(sum);
  assert.ok(toPlainCnf(formula).offsets.length < 15 * 53 * 60);
  const solver = new Solver();
  solver.addFormula(formula);
  const answers = [0, 10, 20, 30].map((first) => {
    const assumptions = terms.map((_, at) => (at >= first && at < first + 30 ? at + 1 : -at - 1));
    assert.equal(solver.solve({ assumptions }).status === 'sat', holds(sum, assumptions));
    return holds(sum, assumptions);
  });
  assert.equal(new Set(answers).size, 2);
});

test('a partial assignment is judged as all its completions are', () => {
  const property = fc.property(anySum, anyPartial, (sum, partial) => {
    const outcomes = completionsOf(literalsIn(partial)).map((each) => holds(sum, each));
    const expected = outcomes.every(Boolean) ? 1 : outcomes.some(Boolean) ? 0 : -1;
    assert.equal(evaluateConstraint(formulaOf(sum), 0, [0, ...partial]), expected);
  });
  fc.assert(property, SETTINGS);
});

test('propagation finds all that is forced, on the constraint itself and on its clauses', () => {
  const property = fc.property(anySum, anyPartial, fc.boolean(), (sum, partial, isEncoded) => {
    const formula = formulaOf(sum);
    const models = completionsOf(literalsIn(partial)).filter((each) => holds(sum, each));
    const propagator = runTask(Propagator.over(runTask(toRules(isEncoded ? toPlainCnf(formula) : formula))));
    for (const literal of literalsIn(partial)) propagator.suppose(literal);
    propagator.propagate();
    assert.equal(propagator.conflict !== undefined, models.length === 0);
    if (models.length === 0) return;
    const forced = models[0].filter((literal) => models.every((model) => model.includes(literal)));
    assert.deepEqual(literalsIn(Array.from(propagator.values.subarray(1, VARIABLES + 1))), forced);
  });
  fc.assert(property, { ...SETTINGS, numRuns: 1000 });
});

test('a prime implicant is enough, and none of its literals can go', () => {
  const property = fc.property(anySum, fc.nat(), (sum, pick) => {
    const models = ASSIGNMENTS.filter((each) => holds(sum, each));
    fc.pre(models.length > 0);
    const model = Int8Array.from([0, ...models[pick % models.length]], Math.sign);
    const implicant = primeImplicant(formulaOf(sum), model);
    const isEnough = (literals: number[]) => completionsOf(literals).every((each) => holds(sum, each));
    assert.ok(isEnough(implicant));
    for (const literal of implicant) assert.ok(!isEnough(implicant.filter((other) => other !== literal)));
  });
  fc.assert(property, SETTINGS);
});

test('a weighted line is told in names, or in numbers that cannot pass for weights', () => {
  const { formula } = parse('c 1 Tent\np cnf+ 2 1\nw 6*1 3*-2 <= 7\n');
  assert.equal(describeConstraint(formula, 0), '6 × Tent + 3 × ¬#2 ≤ 7');
});

test('the library names what is wrong with the weights', () => {
  const solver = new Solver();
  assert.throws(() => solver.addWeightedAtMost([1, 2], [1], 1), /2 literals and 1 weights/);
  assert.throws(() => solver.addWeightedAtMost([1], [0.5], 1), /A weight must be a whole number/);
  assert.throws(() => solver.addWeightedAtLeast([1], [2 ** 54], 1), /A weight must be from/);
  assert.equal(solver.constraintCount, 0);
});
