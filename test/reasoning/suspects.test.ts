/** Counters whose helpers collide are named, and sound files never are. Test code knows which are which. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { explain, listModels, parse } from '../../server/src/index';
import { ParsedDocument } from '../../server/src/language/document';
import { renumberHelpers } from '../../server/src/language/edits/renumber-helpers';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { findSuspects } from '../../server/src/reasoning/suspects/shared-helpers';
import { runTask } from '../../server/src/solver/task';
import { and, AT_MOST, AT_MOST_ONE, atLeast, Cnf, or, unaryCount, type AtMost } from '../structure/encoders';
import { Dice } from '../support/random-formulas';

const ROUNDS = 4 * Number(process.env.CLAUSAL_TEST_SCALE ?? 1);
const ENCODERS = Object.entries({ ...AT_MOST, ...AT_MOST_ONE });

const suspectsOf = (text: string) => runTask(findSuspects(new Reasoner(parse(text).formula)));

function mended(text: string) {
  const document = ParsedDocument.of('a.cnf', text);
  return document.edited(renumberHelpers(document, suspectsOf(text)[0].moves)).text;
}

for (const [name, variables] of [
  ['101-helpers-reused', [10, 11]],
  ['105-helpers-overlap-names', [4, 5, 7, 8, 9, 10, 11]],
] as const) {
  test(`${name} is diagnosed with and without its comments, and mended to its six models`, () => {
    const commented = readFileSync(`test/fixtures/cases/${name}.cnf`, 'utf8');
    for (const text of [commented, commented.replace(/^c.*\n/gm, ''), commented.replaceAll('\n', '\r\n')]) {
      const found = explain(text, { steps: false });
      assert.deepEqual(
        found.suspects.map((each) => [each.kind, each.effect, each.variables]),
        [['shared-helpers', 'no-model', variables]],
      );
      assert.match(found.text, /^Helper variables collide[^]*the clash goes away[^]*top_id/);
      const fixed = mended(text);
      assert.deepEqual(parse(fixed).problems, []);
      assert.equal(listModels(`c ind 1 2 3 4 5 6 7 8 9 0\n${fixed}`).models.length, 6);
      assert.deepEqual(suspectsOf(fixed), []);
    }
  });
}

type Numbering = 'apart' | 'same' | 'fromInputs';

/** Each shift needs a person, and each person takes `most`, which is just enough. */
function roster(encoder: AtMost, people: number, most: number, numbering: Numbering) {
  const cnf = new Cnf();
  const works = Array.from({ length: people }, (_, person) =>
    cnf.many(people * most, (shift) => `works[${person}][${shift}]`),
  );
  for (const shift of works[0].keys()) cnf.add(...works.map((row) => row[shift]));
  const own = cnf.variableCount;
  let top = own;
  for (const row of works) {
    cnf.variableCount = { apart: top, same: own, fromInputs: Math.max(...row) }[numbering];
    encoder(cnf, row, most);
    top = Math.max(top, cnf.variableCount);
  }
  cnf.variableCount = top;
  return cnf;
}

/** The numbers of the variables by first use, which two files share if they differ only in numbering. */
function shapeOf(text: string) {
  const numbers = new Map<number, number>();
  return Array.from(parse(text).formula.literals, (literal) => {
    if (!numbers.has(Math.abs(literal))) numbers.set(Math.abs(literal), numbers.size + 1);
    return Math.sign(literal) * Number(numbers.get(Math.abs(literal)));
  });
}

for (const [name, encoder] of ENCODERS) {
  test(`colliding counters in the ${name} encoding are numbered as a sound encoder would`, () => {
    const dice = new Dice(name.length);
    for (let round = 0; round < ROUNDS; round++) {
      const [people, most] =
        name in AT_MOST_ONE ? [dice.between(7, 12), 1] : [dice.between(3, 4), dice.between(2, 5)];
      const isNamed = round % 4 < 2;
      const numbering = round % 2 === 0 ? 'same' : 'fromInputs';
      const [broken, sound] = ([numbering, 'apart'] as const).map((each) =>
        roster(encoder, people, most, each).text(isNamed),
      );
      const what = `${people} people, at most ${most}, ${numbering}`;
      assert.equal(suspectsOf(broken).length, 1, what);
      assert.deepEqual(shapeOf(mended(broken)), shapeOf(sound), what);
      assert.deepEqual(suspectsOf(sound), [], what);
    }
  });

  test(`sound counters in the ${name} encoding, among the user's own clauses, are not accused`, () => {
    const dice = new Dice(name.length + 100);
    for (let round = 0; round < 8 * ROUNDS; round++) {
      const cnf = new Cnf();
      const own: number[] = [];
      const rules = () => {
        for (let left = dice.below(5); left > 0; left--)
          cnf.add(
            ...[
              ...new Set(
                Array.from({ length: dice.between(1, 3) }, () => dice.pick(dice.pick([own, own.slice(-2)]))),
              ),
            ].map((variable) => variable * dice.pick([1, -1])),
          );
      };
      for (let counter = 0; counter < 3; counter++) {
        if (counter === 0 || dice.below(2) === 0)
          own.push(...cnf.many(dice.between(7, 9), (at) => `v${counter}_${at}`));
        rules();
        const inputs = own.slice(dice.pick([0, -7, -6])).slice(0, dice.between(5, 9));
        const most = name in AT_MOST_ONE ? 1 : dice.between(1, inputs.length - 2);
        if (dice.below(3) > 0) encoder(cnf, inputs, most);
        else atLeast(encoder, cnf, inputs, inputs.length - most);
        rules();
      }
      const text = cnf.text(round % 2 === 0);
      assert.deepEqual(suspectsOf(text), [], text);
    }
  });
}

test('two large counters are found below a long run of pairs that could pass for a part of the first', () => {
  const [broken, sound] = (['same', 'apart'] as const).map((each) =>
    roster(AT_MOST.totalizer, 2, 30, each).text(false),
  );
  assert.deepEqual(shapeOf(mended(broken)), shapeOf(sound));
});

test('two bounds may share a counter, and two rules a gate', () => {
  for (const isTwoSided of [false, true])
    for (const isNamed of [false, true]) {
      const cnf = new Cnf();
      const lamps = cnf.many(8, (at) => `Lamp${at}`);
      const outputs = unaryCount(cnf, lamps, isTwoSided);
      cnf.add(-outputs[4]);
      for (const [count, output] of outputs.entries()) cnf.names.set(output, `MoreThan${count}`);
      const [saving, alarm] = [cnf.fresh('Saving'), cnf.fresh('Alarm')];
      const gate = or(cnf, lamps[0], and(cnf, lamps[1], lamps[2]));
      cnf.add(-gate, saving);
      cnf.add(-alarm, gate);
      cnf.add(-saving, -outputs[1]);
      assert.deepEqual(suspectsOf(cnf.text(isNamed)), []);
      for (const literal of [alarm, lamps[5], lamps[6]]) cnf.add(literal);
      const found = explain(cnf.text(isNamed), { steps: false });
      assert.deepEqual([found.status, found.suspects], ['unsat', []]);
    }
});

test('a counter that is written twice on the same helpers loses nothing, and is not accused', () => {
  const cnf = new Cnf();
  const lamps = cnf.many(7);
  for (const most of [4, 2]) {
    cnf.variableCount = lamps.length;
    AT_MOST.totalizer(cnf, lamps, most);
  }
  assert.deepEqual(suspectsOf(cnf.text()), []);
  for (const lamp of lamps.slice(0, 3)) cnf.add(lamp);
  assert.deepEqual(suspectsOf(cnf.text()), []);
});

test('a collision that only loses models gets a hint, also where one counter takes one variable', () => {
  const cnf = new Cnf();
  const devices = cnf.many(6, (at) => `Device${at}`);
  AT_MOST.sequential(cnf, devices, 2);
  cnf.names.set(7, 'Survey');
  cnf.add(7, devices[3]);
  cnf.add(-7, devices[4]);
  for (const isNamed of [true, false]) {
    const { status, text, suspects } = explain(cnf.text(isNamed));
    assert.deepEqual(
      [status, text, suspects[0].effect, suspects[0].variables],
      ['sat', '', 'fewer-models', [7]],
    );
    const countOf = (file: string) => listModels(`c ind 1 2 3 4 5 6 7 0\n${file}`).models.length;
    // Either Survey and Device4 with at most one other, or Device3 with at most one other.
    assert.equal(countOf(mended(cnf.text(isNamed))), 12);
    assert.ok(countOf(cnf.text(isNamed)) < 12);
  }
});

test('a collision is not blamed for a clash that stays without it', () => {
  const cnf = roster(AT_MOST.sequential, 3, 2, 'same');
  for (const shift of [1, 2, 3]) cnf.add(shift);
  assert.deepEqual(suspectsOf(cnf.text()), []);
});
