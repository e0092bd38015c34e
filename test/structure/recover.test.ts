/** Constraints that test code encodes and shuffles come back as they went in. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runTask } from '../../server/src/solver/task';
import { recover } from '../../server/src/structure/recover';
import { Dice } from '../support/random-formulas';
import {
  AT_MOST,
  AT_MOST_ONE,
  atLeast,
  binomial,
  chainedXor,
  Cnf,
  directXor,
  roster,
  shuffled,
} from './encoders';

const ROUNDS = 12 * Number(process.env.CLAUSAL_TEST_SCALE ?? 1);

/** One text for "at most k of L" and "at least |L| - k of the negations". */
function meaning({ kind, literals, bound, when = [] }) {
  if (kind === 'atLeast')
    return meaning({
      kind: 'atMost',
      literals: literals.map((each) => -each),
      bound: literals.length - bound,
      when,
    });
  return `${kind} ${bound} of ${literals.toSorted((a, b) => a - b)} when ${when}`;
}

const recovered = (cnf: Cnf, isNamed = true) =>
  runTask(recover(cnf.formula(isNamed)))
    .constraints.map(meaning)
    .sort();

for (const [name, encoder] of Object.entries({ ...AT_MOST, ...AT_MOST_ONE, binomial })) {
  test(`bounds in the ${name} encoding are recovered from a shuffled file`, () => {
    const dice = new Dice(name.length);
    for (let round = 0; round < ROUNDS; round++) {
      const cnf = new Cnf();
      const size = dice.between(5, encoder === binomial ? 9 : 20);
      const literals = shuffled(
        dice,
        cnf.many(size, (index) => `Device${index}`),
      );
      const most = name in AT_MOST_ONE ? 1 : dice.between(encoder === binomial ? 2 : 1, size - 2);
      const kind = dice.pick(['atMost', 'atLeast']);
      const bound = kind === 'atMost' ? most : size - most;
      if (kind === 'atMost') encoder(cnf, literals, bound);
      else atLeast(encoder, cnf, literals, bound);
      const moved = cnf.shuffle(dice, true);
      assert.deepEqual(
        recovered(cnf),
        [meaning({ kind, literals: literals.map(moved), bound })],
        `round ${round}`,
      );
    }
  });
}

for (const [name, encoder] of Object.entries(AT_MOST)) {
  test(`bounds in the ${name} encoding are recovered without names, and under a condition`, () => {
    const dice = new Dice(7);
    const cnf = roster(encoder, 3, 10, 3);
    cnf.shuffle(dice);
    const limits = [0, 10, 20].map((first) => Array.from({ length: 10 }, (_, shift) => first + shift + 1));
    assert.deepEqual(
      recovered(cnf, false),
      limits.map((literals) => meaning({ kind: 'atMost', literals, bound: 3 })).sort(),
    );

    const guarded = new Cnf();
    const [mode, literals] = [guarded.fresh('Mode'), guarded.many(9, (index) => `Lamp${index}`)];
    guarded.guarded(mode, () => encoder(guarded, literals, 3));
    guarded.shuffle(dice);
    assert.deepEqual(recovered(guarded), [meaning({ kind: 'atMost', literals, bound: 3, when: [mode] })]);
  });
}

test('XORs are recovered, written directly or chained through helpers', () => {
  const dice = new Dice(3);
  for (let round = 0; round < ROUNDS; round++) {
    const cnf = new Cnf();
    const encoder = dice.pick([directXor, chainedXor]);
    const literals = cnf.many(dice.between(3, encoder === directXor ? 7 : 40), (index) => `Switch${index}`);
    const bound = dice.below(2);
    encoder(cnf, literals, bound);
    const moved = cnf.shuffle(dice, true);
    assert.deepEqual(recovered(cnf), [meaning({ kind: 'xor', literals: literals.map(moved), bound })]);
  }
});

test('a bound over many inputs is found by bisection', () => {
  for (const [encoder, bound] of [
    [AT_MOST.sequential, 3],
    [AT_MOST.adder, 101],
    [AT_MOST.adder, 590],
  ] as const) {
    const cnf = new Cnf();
    const literals = cnf.many(600, (index) => `x${index}`);
    encoder(cnf, literals, bound);
    assert.deepEqual(recovered(cnf), [meaning({ kind: 'atMost', literals, bound })]);
  }
});
