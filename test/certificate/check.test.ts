/** A certificate holds for the formula that it cites, and for no formula that has a model. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkCertificate } from '../../server/src/certificate/check';
import { CertificateError, writeCertificate } from '../../server/src/certificate/format';
import { provesLemma } from '../../server/src/certificate/lemmas';
import { readCertificate } from '../../server/src/certificate/read';
import { findArgument } from '../../server/src/reasoning/reasons/find';
import { runTask } from '../../server/src/solver/task';
import { read } from '../reasoning/worlds';
import { AT_MOST, roster, shuffled } from '../structure/encoders';
import { bruteForceModels } from '../support/brute-force';
import { Dice, randomClauses } from '../support/random-formulas';

const check = (certificate, formula, assumptions?) =>
  runTask(checkCertificate(certificate, formula, assumptions));
const textOf = (certificate) => [...writeCertificate(certificate)].join('');
const certificateOf = (cnf) =>
  runTask(findArgument(cnf.formula()))?.certificate ?? assert.fail('no argument');

test('a certificate reads back, and holds after lines are added and shuffled', () => {
  const cnf = roster(AT_MOST.totalizer, 3, 10, 3);
  const certificate = readCertificate(textOf(certificateOf(cnf)));
  cnf.add(1, -2, cnf.fresh('Later'));
  cnf.shuffle(new Dice(1));
  assert.deepEqual(check(certificate, read(`c A new remark\n${cnf.text()}`)), { status: 'verified' });
});

test('a certificate is refused once the file is satisfiable', () => {
  const cnf = roster(AT_MOST.sequential, 3, 10, 3);
  const certificate = certificateOf(cnf);
  cnf.clauses[0].push(cnf.fresh('Temp'));
  assert.deepEqual(check(certificate, cnf.formula()), {
    status: 'failed',
    message: 'It rests on a constraint that the formula does not have: clause 1 11 21 0.',
  });
});

test('no change of one number makes a certificate hold for a satisfiable file', () => {
  const dice = new Dice(2);
  const tight = certificateOf(roster(AT_MOST.totalizer, 2, 5, 2));
  // The two files differ only in the unit clauses that set the bounds.
  const loose = roster(AT_MOST.totalizer, 2, 5, 3);
  const text = textOf({
    ...tight,
    premises: tight.premises.map((clause) => (clause.length === 1 ? [clause[0] - 1] : clause)),
  });
  assert.match(check(readCertificate(text), loose.formula()).message, /Lemma 0 does not follow/);
  const numbers = [...text.matchAll(/-?\d+/g)];
  for (let round = 0; round < 1500; round++) {
    const { 0: number, index } = dice.pick(numbers);
    const changed =
      text.slice(0, index) +
      dice.pick([0, 1, 3, -number, Number(number) + 1]) +
      text.slice(index + number.length);
    try {
      assert.notEqual(check(readCertificate(changed), loose.formula()).status, 'verified');
    } catch (error) {
      if (!(error instanceof CertificateError)) throw error;
    }
  }
});

test('a lemma passes exactly when brute force bears it out, in any order of stages', () => {
  const dice = new Dice(3);
  const outcomes = new Set();
  for (let round = 0; round < 3000; round++) {
    const clauses = randomClauses(dice, 7, dice.between(2, 14), [1, 2, 2, 3, 3]);
    const variables = shuffled(dice, [1, 2, 3, 4, 5, 6, 7]).map((variable) => variable * dice.pick([1, -1]));
    const of = variables.splice(0, dice.between(1, 5));
    const when = variables.splice(0, dice.below(2));
    const stages = [[dice.below(8)]];
    for (const index of shuffled(dice, [...clauses.keys()]))
      if (dice.below(2) === 0) stages.push([dice.below(8), index]);
      else stages[stages.length - 1].push(index);
    const claim = dice.below(3) === 0 ? { parity: dice.below(2) } : { atMost: dice.below(of.length) };
    const counts = bruteForceModels(7, [...clauses, ...when.map((literal) => [literal])]).map(
      (bits) =>
        of.filter((literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0)).length,
    );
    const isTrue = counts.every((count) =>
      'parity' in claim ? count % 2 === claim.parity : count <= claim.atMost,
    );
    outcomes.add(isTrue);
    assert.equal(
      runTask(provesLemma({ ...claim, of, when, stages }, (index) => clauses[index])),
      isTrue,
      `round ${round}`,
    );
  }
  assert.equal(outcomes.size, 2);
});

test('each kind of wrong step is refused by name', () => {
  const formula = read('p cnf+ 3 4\n1 2 0\n-1 3 0\nx 1 2 0\n1 2 3 <= 2');
  const premises = [[1, 2], [-1, 3], { xor: [1, 2] }, { atMost: 2, of: [1, 2, 3] }];
  const refusal = (steps, more = {}) => check({ premises, lemmas: [], steps, ...more }, formula).message;
  assert.equal(refusal([]), 'Step 0 is no contradiction.');
  assert.equal(refusal([{ force: 1, by: 0 }, { violate: 0 }]), 'Step 1 does not force 1.');
  assert.equal(
    refusal([{ suppose: 1, steps: [{ violate: 1 }] }, { violate: 0 }]),
    'Step 1.1 is no contradiction.',
  );
  assert.equal(refusal([{ add: [0, 3], times: [1, 1] }]), 'Step 1 is no contradiction.');
  assert.equal(refusal([{ add: [2], times: [1] }]), 'Step 1 adds a parity to an inequality.');
  assert.equal(refusal([{ addParities: [2, 2] }]), 'Step 1 is no contradiction.');
  assert.match(refusal([{ addParities: [[0, 3]] }]), /for an equation, which they are not/);
  assert.equal(refusal([{ violate: 9 }]), 'Step 1 cites 9, which does not exist.');
  assert.match(refusal([{ drat: '0\n' }]), /is no contradiction/);
  assert.match(refusal([], { premises: [{ assume: 1 }] }), /assumption 1, which was not given/);
  const conditional = { lemmas: [{ atMost: 0, of: [-3], when: [1], stages: [[3, 1]] }] };
  assert.match(
    refusal([{ force: 3, by: 4 }, { violate: 0 }], conditional),
    /conditions are not known to hold/,
  );
});

test('damaged text gets a message that names the fault', () => {
  const text = textOf(certificateOf(roster(AT_MOST.sequential, 2, 5, 2)));
  const faults: [string, RegExp][] = [
    [text.slice(0, 200), /not valid JSON, and seems to be cut off/],
    [text.replace('"version": 1', '"version": 2'), /version 2 .* Update Clausal/],
    [text.replace('[1,6]', '[1,0]'), /Premise \d+ is damaged: expected a literal other than 0/],
    [text.replace('"times":[1', '"times":[-1'), /Step 1 is damaged: expected a whole number from 1/],
    [
      text.replace('"steps": [', `"steps": [${'{"suppose":1,"steps":['.repeat(5000)}${']}'.repeat(5000)},`),
      /nested more than 100/,
    ],
  ];
  for (const [damaged, message] of faults) assert.throws(() => readCertificate(damaged), message);
});
