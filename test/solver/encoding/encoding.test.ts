import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ConstraintKind, literalsOf, rowCount } from '../../../server/src/dimacs/formula';
import { parse } from '../../../server/src/dimacs/parse';
import { encodeByAdders } from '../../../server/src/solver/encoding/binary-counter';
import { encodeConstraint } from '../../../server/src/solver/encoding/constraint';
import { describeHelper, toPlainCnf } from '../../../server/src/solver/encoding/plain-cnf';
import { HelperKind } from '../../../server/src/solver/encoding/sink';
import { holds, literalUpTo } from '../../support/constraint-truth';

const KINDS = {
  xor: ConstraintKind.Xor,
  'at-most': ConstraintKind.AtMost,
  'at-least': ConstraintKind.AtLeast,
};
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

function collect(variableCount, encode) {
  const clauses = [];
  const helpers = new Map();
  const newHelper = (kind, stretch, count) => (
    helpers.set(++variableCount, { kind, ...stretch, count }),
    variableCount
  );
  encode({ addClause: (literals) => clauses.push([...new Set(Array.from(literals))]), newHelper });
  return { clauses, helpers };
}

/** The true literals after unit propagation, or undefined on a conflict. */
function propagate(clauses, given) {
  const known = new Set(given);
  for (let size = -1; size < known.size; clauses = clauses.toReversed()) {
    size = known.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !known.has(-literal));
      if (open.length === 0) return undefined;
      if (open.length === 1) known.add(open[0]);
    }
  }
  return known;
}

/** With the inputs set, what is left of every encoding is Horn or its mirror image, so one of two completions works. */
function isSatisfiable({ clauses, helpers }, model) {
  const known = propagate(clauses, model);
  const isTrue = (literal, sign) =>
    known.has(literal) || (!known.has(-literal) && helpers.has(Math.abs(literal)) && literal * sign > 0);
  return (
    known !== undefined &&
    [1, -1].some((sign) => clauses.every((clause) => clause.some((literal) => isTrue(literal, sign))))
  );
}

/** A bound near the true count, since only there can an encoding go wrong. */
const nearMiss = (maxLength) =>
  fc
    .tuple(
      fc.array(literalUpTo(40), { maxLength, size: 'max' }),
      fc.array(fc.boolean(), { minLength: 40, maxLength: 40 }),
      fc.integer({ min: -1, max: 1 }),
      fc.nat(99),
    )
    .map(([drawn, signs, offset, skew]) => {
      const model = signs.map((sign, index) => (sign ? index + 1 : -index - 1));
      const forced = (literal) => model[Math.abs(literal) - 1] * (skew % 2 ? 1 : -1);
      const literals = drawn.map((literal, index) => ((index * 37) % 100 < skew ? forced(literal) : literal));
      return {
        literals,
        model,
        bound: literals.filter((literal) => model.includes(literal)).length + offset,
      };
    });

for (const maxLength of [12, 90]) {
  test(`encodings of up to ${maxLength} literals, repeats included, hold exactly when the constraint does`, () => {
    const property = fc.property(
      fc.constantFrom(...Object.keys(KINDS)),
      nearMiss(maxLength),
      (type, { literals, model, bound }) => {
        const encoding = collect(40, (sink) => encodeConstraint(sink, KINDS[type], literals, bound));
        assert.equal(isSatisfiable(encoding, model), holds({ type, literals, bound }, model));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
}

test('adders count exactly', () => {
  const property = fc.property(nearMiss(70), ({ literals, model, bound }) => {
    fc.pre(bound >= 0 && bound < literals.length);
    const encoding = collect(40, (sink) => encodeByAdders(sink, literals, bound));
    assert.equal(isSatisfiable(encoding, model), holds({ type: 'at-most', literals, bound }, model));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('once a bound is reached, propagation alone sets the other literals', () => {
  for (const bound of [1, 7, 29, 30, 52]) {
    const { clauses } = collect(60, (sink) => encodeConstraint(sink, ConstraintKind.AtMost, upTo(60), bound));
    const known = propagate(
      clauses,
      upTo(bound).map((index) => ((index * 7) % 60) + 1),
    );
    assert.equal(upTo(60).filter((variable) => known.has(-variable)).length, 60 - bound);
  }
});

test('a forced helper means what its description says', () => {
  const property = fc.property(
    fc.constantFrom(...Object.keys(KINDS)),
    nearMiss(50),
    (type, { literals, model, bound }) => {
      const { clauses, helpers } = collect(40, (sink) =>
        encodeConstraint(sink, KINDS[type], literals, bound),
      );
      const definitions =
        type === 'xor'
          ? clauses.filter((clause) => clause.some((literal) => literal > 40 || literal < -40))
          : clauses.slice(0, -1);
      const known = propagate(definitions, model) ?? new Set();
      for (const [variable, { kind, from, to, count }] of helpers) {
        if (kind === HelperKind.CountingStep || !(known.has(variable) || known.has(-variable))) continue;
        const part = literals
          .slice(from, to)
          .map((literal) => (kind === HelperKind.AtLeastFalse ? -literal : literal));
        assert.equal(
          known.has(variable),
          holds(
            { type: kind === HelperKind.Parity ? 'xor' : 'at-least', literals: part, bound: count },
            model,
          ),
        );
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the size stays near-linear for any bound', () => {
  for (const [size, bound] of [
    [1000, 500],
    [20_000, 1],
    [20_000, 15],
    [30_000, 15_000],
    [20_000, 19_997],
  ]) {
    let clauses = 0;
    let variables = size;
    encodeConstraint(
      { addClause: () => clauses++, newHelper: () => ++variables },
      ConstraintKind.AtMost,
      upTo(size),
      bound,
    );
    assert.ok(
      clauses <= (size > 1000 ? 20 : 70) * size,
      `${clauses} clauses for at most ${bound} of ${size}`,
    );
  }
});

test('a file of clauses is not copied', () => {
  const { formula } = parse('p cnf 2 2\n1 2 0\n-1 0\n');
  assert.equal(toPlainCnf(formula).literals, formula.literals);
});

test('each clause leads back to its constraint, and each helper to its words', () => {
  const { formula } = parse('p cnf+ 12 4\n1 2 0\n1 2 <= 5\n1 2 3 4 5 6 7 8 9 10 11 12 <= 2\n3 0\n');
  const cnf = toPlainCnf(formula, [-4]);
  const last = rowCount(cnf) - 1;
  assert.deepEqual([0, 1, last - 2, last - 1, last].map(cnf.constraintOf), [0, 2, 2, 3, -1]);
  assert.deepEqual([0, 1, 2, 3, 4].map(cnf.firstClauseOf), [0, 1, 1, last - 1, last]);
  assert.deepEqual([...literalsOf(cnf, last)], [-4]);
  assert.equal(cnf.helper(12), undefined);
  const words = (variable) => describeHelper(cnf.helper(variable), (literal) => `x${literal}`);
  assert.equal(words(13), 'at least 1 of x1, x2 is true');
  assert.equal(words(cnf.variableCount), 'at least 3 of the 12 literals from x1 to x12 are true');
});
