/** Arguments over recovered constraints, held against brute force and CaDiCaL. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { findArgument } from '../../server/src/reasoning/reasons/find';
import { tellArgument } from '../../server/src/reasoning/reasons/telling/tell';
import { runTask } from '../../server/src/solver/task';
import {
  and,
  AT_MOST,
  AT_MOST_ONE,
  atLeast,
  binomial,
  chainedXor,
  Cnf,
  directXor,
  or,
  roster,
  shuffled,
  unaryCount,
  xor,
} from '../structure/encoders';
import { Dice } from '../support/random-formulas';
import { formulaOf, modelsOf, read, worlds, type World } from './worlds';

const SCALE = Number(process.env.CLAUSAL_TEST_SCALE ?? 1);

function told(formula, scope = {}) {
  const found = runTask(findArgument(formula, scope));
  assert.ok(found, 'no argument was found');
  const text = tellArgument(formula, found).text().join('\n');
  assert.ok(text.split(/\s+/).length <= 200, text);
  return text;
}

const everyRow = ({ constraintCount }) => [...Array(constraintCount).keys()];

function cadicalRefutes(text: string) {
  const { status } = spawnSync('cadical', ['-q'], { input: text });
  assert.ok(status === 10 || status === 20, `cadical exited with ${status}`);
  return status === 20;
}

/** Bounds and XORs over distinct variables, which propagation alone seldom refutes. */
function tightWorld(dice: Dice): World {
  const kinds = dice.pick([
    ['atMost', 'atLeast', 'clause'],
    ['xor'],
    ['atMost', 'atLeast', 'xor', 'clause'],
  ] as const);
  const constraints = Array.from({ length: dice.between(4, 10) }, () => {
    const kind = dice.pick(kinds);
    const variables = shuffled(dice, [1, 2, 3, 4, 5, 6, 7, 8]).slice(0, dice.between(3, 7));
    const literals = variables.map((variable) => (dice.below(8) === 0 ? -variable : variable));
    return { kind, literals, bound: dice.between(1, literals.length - 2), group: 0, startsHeading: false };
  });
  return { variables: 8, hasGroups: false, constraints, assumptions: dice.literals(8, dice.below(2)) };
}

test('an argument is found only where brute force finds no model, and its own lines have none', () => {
  const dice = new Dice(14);
  const endings = new Set();
  const tight = Array.from({ length: 400 * SCALE }, () => tightWorld(dice));
  for (const [round, world] of [
    ...fc.sample(worlds(), { seed: 14, numRuns: 300 * SCALE }),
    ...tight,
  ].entries()) {
    const formula = formulaOf(world);
    const within = round % 2 === 0 ? everyRow(formula) : undefined;
    const found = runTask(findArgument(formula, { assumptions: world.assumptions, within }));
    assert.ok(found || !within || modelsOf(world).length > 0, `round ${round}`);
    if (!found) continue;
    assert.deepEqual(
      modelsOf(world, (index) => found.rows.includes(index), found.assumptions),
      [],
    );
    const reason = tellArgument(formula, found);
    endings.add(reason.kind);
    assert.deepEqual(
      found.rows.filter((row) => !reason.constraints.includes(row)),
      [],
    );
    assert.doesNotMatch(reason.text().join('\n'), /undefined|NaN|\S {2}| [.,]/);
    const { tally } = reason.picture?.kind === 'counting' ? reason.picture : {};
    assert.ok(!tally || tally.need > tally.room, `round ${round}`);
  }
  assert.deepEqual([...endings].sort(), ['cases', 'counting', 'parity', 'propagation']);
});

for (const [name, encoder] of Object.entries({ ...AT_MOST, binomial })) {
  test(`a roster in the ${name} encoding lacks room, and with a clause dropped or a literal flipped CaDiCaL agrees`, () => {
    const dice = new Dice(name.length);
    const cnf = roster(encoder, 3, 7, 2);
    cnf.shuffle(dice, true);
    assert.match(told(cnf.formula()), /^Not enough room: 7 are needed, and there is room for 6\./);
    const whole = cnf.clauses;
    const verdicts = new Set();
    for (let round = 0; round < 25 * SCALE; round++) {
      const changed = dice.below(whole.length);
      const flipped = whole[changed].map((literal, at) => (at === 0 ? -literal : literal));
      cnf.clauses = round % 2 === 0 ? whole.toSpliced(changed, 1) : whole.with(changed, flipped);
      const isRefuted = cadicalRefutes(cnf.text());
      verdicts.add(isRefuted);
      assert.ok(isRefuted || !runTask(findArgument(cnf.formula(round % 3 > 0))), `round ${round}`);
    }
    assert.ok(verdicts.has(false));
  });
}

test('a roster is told in its own names, whatever the encoding', () => {
  for (const encoder of Object.values(AT_MOST)) {
    const cnf = roster(encoder, 4, 21, 5);
    assert.deepEqual(told(cnf.formula()).split('\n'), [
      'Not enough room: 21 are needed, and there is room for 20.',
      '  Each of Shift1 … Shift21 needs one of Ana, Ben, Cho or Dev (lines 86–106). That makes at least 21.',
      `  Each of Ana, Ben, Cho and Dev takes at most 5 of them (lines 107–${85 + cnf.clauses.length}). That makes at most 20.`,
    ]);
  }
  for (const encoder of Object.values(AT_MOST_ONE))
    assert.match(told(roster(encoder, 8, 9, 1).formula()), /9 are needed, and there is room for 8/);
});

test('absences and standing duties are told before the count that they change', () => {
  const cnf = roster(AT_MOST.sequential, 3, 9, 3);
  for (let shift = 0; shift < 7; shift++) cnf.add(-(19 + shift));
  const text = told(cnf.formula());
  assert.match(text, /say that Cho_Shift1 … Cho_Shift7 are false/);
  assert.match(text, /7 are needed, and there is room for 6/);
  assert.match(text, /Each of Shift1 … Shift7 needs one of Ana or Ben/);
});

test('jobs of several sizes are counted by their weights', () => {
  const sizes = [6, 5, 4, 4, 3, 3];
  const names = sizes.flatMap((_, job) =>
    [1, 2].map((machine) => `c ${2 * job + machine} Job${job + 1}_M${machine}`),
  );
  const demands = sizes.map((_, job) => `${2 * job + 1} ${2 * job + 2} 0`);
  const limits = [1, 2].map(
    (machine) => `w ${sizes.map((size, job) => `${size}*${2 * job + machine}`).join(' ')} <= 12`,
  );
  const text = told(read([...names, 'p cnf+ 12 8', ...demands, ...limits].join('\n')));
  assert.match(text, /25 are needed, and there is room for 24/);
  assert.match(text, /M1 and M2 takes a weight of at most 12/);
});

test('a limit on the boxes that are open counts through the items that open them', () => {
  const cnf = new Cnf();
  const used = cnf.many(7, (box) => `Used${box + 1}`);
  const places = used.map((_, box) => cnf.many(13, (item) => `Item${item + 1}_Box${box + 1}`));
  for (let item = 0; item < 13; item++) cnf.add(...places.map((box) => box[item]));
  for (const [index, box] of places.entries()) {
    AT_MOST.sequential(cnf, box, 3);
    for (const place of box) cnf.add(-place, used[index]);
  }
  AT_MOST.totalizer(cnf, used, 4);
  assert.match(told(cnf.formula()), /13 are needed, and there is room for 12/);
});

test('two bounds that share one counter are both read', () => {
  const cnf = new Cnf();
  const works = ['Ana', 'Ben', 'Cho'].map((name) => cnf.many(8, (day) => `${name}_Day${day + 1}`));
  for (let day = 0; day < 8; day++)
    binomial(
      cnf,
      works.map((row) => row[day]),
      1,
    );
  for (const row of works) {
    const atLeast = unaryCount(cnf, row, true);
    cnf.add(atLeast[2]);
    cnf.add(-atLeast[4]);
  }
  assert.match(told(cnf.formula()), /9 are needed, and there is room for 8/);
});

test('an odd number of people do not pair off', () => {
  const cnf = new Cnf();
  const pairs = Array.from({ length: 11 }, (): number[] => []);
  for (let first = 0; first < 11; first++)
    for (let second = first + 1; second < 11; second++) {
      const pair = cnf.fresh(`pair(${first},${second})`);
      for (const person of [first, second]) pairs[person].push(pair);
    }
  for (const own of pairs) {
    cnf.add(...own);
    binomial(cnf, own, 1);
  }
  assert.match(told(cnf.formula()), /exactly 1 .* That makes 11, which is odd\.\n.*in exactly two of them/);
});

test('parities that are odd in all are refuted, also when a literal switches one on', () => {
  for (const encoder of [directXor, chainedXor]) {
    const cnf = new Cnf();
    const [mode, ring, spokes] = [
      cnf.fresh('Mode'),
      ...[30, 15].map((count, kind) => cnf.many(count, (at) => `Wire${30 * kind + at}`)),
    ] as const;
    for (let node = 0; node < 30; node++) {
      const write = () =>
        encoder(cnf, [ring[node], ring[(node + 1) % 30], spokes[node % 15]], node === 0 ? 1 : 0);
      if (node === 0) cnf.guarded(mode, write);
      else write();
    }
    assert.equal(runTask(findArgument(cnf.formula())), undefined);
    const text = told(cnf.formula(), { assumptions: [mode] });
    assert.match(text, /^You assume that Mode is true\.\nMode switches on lines/);
    assert.match(text, /total of 30 rules.*\n.*\n.*each of Wire0 … Wire44 is in exactly two/);
  }
});

test('two modes that each lack room are told as cases', () => {
  const cnf = new Cnf();
  const modes = ['Day', 'Night'].map((name) => cnf.fresh(name));
  const works = ['Ana', 'Ben', 'Cho'].map((person) => cnf.many(10, (shift) => `${person}_Shift${shift}`));
  cnf.add(...modes);
  for (let shift = 0; shift < 10; shift++) cnf.add(...works.map((row) => row[shift]));
  for (const [index, mode] of modes.entries())
    for (const row of works) cnf.guarded(mode, () => AT_MOST.totalizer(cnf, row, 2 + index));
  const text = told(cnf.formula());
  assert.match(text, /^Suppose that (Day|Night) is true\./);
  for (const room of [6, 9]) assert.match(text, new RegExp(`10 are needed, and there is room for ${room}`));
});

test('a bound that too few literals can meet is told without its counter', () => {
  const cnf = new Cnf();
  const staff = cnf.many(6, (index) => `Nurse${index + 1}`);
  atLeast(AT_MOST.sorter, cnf, staff, 4);
  for (const nurse of staff.slice(0, 3)) cnf.add(-nurse);
  assert.match(
    told(cnf.formula()),
    /That leaves only 3, but lines 8–98 need at least 4 of Nurse1 … Nurse6\.$/,
  );
});

test('gates are told as their expressions, with and without names', () => {
  const cnf = new Cnf();
  const [open, key, code, alarm, night] = ['Open', 'Key', 'Code', 'Alarm', 'Night'].map((name) =>
    cnf.fresh(name),
  );
  cnf.add(-open, and(cnf, or(cnf, key, code), -alarm));
  cnf.add(-and(cnf, night, -key), alarm);
  for (const fact of [open, night, -key]) cnf.add(fact);
  assert.match(told(cnf.formula()), /say that Open → \(Key ∨ Code\) ∧ ¬Alarm/);
  assert.match(told(cnf.formula()), /say that Night ∧ ¬Key → Alarm/);
  assert.match(told(cnf.formula(false)), /say that 1 → \(2 ∨ 3\) ∧ ¬4/);

  const lamps = new Cnf();
  const [lit, up, down, power] = ['Lit', 'Up', 'Down', 'Power'].map((name) => lamps.fresh(name));
  lamps.add(-lit, and(lamps, xor(lamps, up, down), power));
  for (const fact of [lit, up, down]) lamps.add(fact);
  assert.match(told(lamps.formula()), /say that Lit → \(¬?(Up ⊕ ¬?Down|Down ⊕ ¬?Up)\) ∧ Power/);
});

test('a long chain and a wide one each take a few sentences', () => {
  const chain = new Cnf();
  const stages = chain.many(5000, (index) => `Stage${index}`);
  chain.add(stages[0]);
  stages.slice(1).forEach((stage, index) => chain.add(-stages[index], stage));
  chain.add(-stages[4999]);
  assert.match(told(chain.formula()), /Stage0 forces Stage1, and so in turn Stage2 … Stage499\d/);

  const ladder = new Cnf();
  const rungs = ladder.many(400, (index) => `Rung${index}`);
  for (const rung of rungs.slice(0, 2)) ladder.add(rung);
  rungs.slice(2).forEach((rung, index) => ladder.add(-rungs[index], -rungs[index + 1], rung));
  ladder.add(-rungs[398], -rungs[399]);
  assert.match(told(ladder.formula()), /From there, \d+ steps/);
});
