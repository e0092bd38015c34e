import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainReport, reportOf } from '../../server/src/reasoning/counting/report';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { Budget, runTask } from '../../server/src/solver/task';
import { read } from '../reasoning/worlds';
import { Dice, randomCircuit, randomClauses } from '../support/random-formulas';
import { clause, forSeeds, modelsOf, randomProblem, reasonerOf, textOf, totalOf, tunings } from './problems';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const cnfOf = (variableCount: number, clauses: number[][]) =>
  textOf({ variableCount, lines: clauses.map(clause), assumptions: [] });

function countOf(text: string, request = {}, setup = {}) {
  const formula = read(text);
  return reportOf(formula, runTask(new Reasoner(formula, setup).counter.count(request)));
}

function assertNear(actual: string | undefined, expected: number, size = Math.abs(expected)) {
  assert.ok(Math.abs(Number(actual) - expected) <= 1e-12 * size, `${actual} is not ${expected}`);
}

/** By splitting alone: no components, no cache, no learning. */
function countBySplitting(clauses: number[][], openCount: number): number {
  if (clauses.length === 0) return 2 ** openCount;
  const [literal] = clauses.reduce((shortest, each) => (each.length < shortest.length ? each : shortest));
  if (literal === undefined) return 0;
  const given = (chosen: number) =>
    clauses
      .filter((each) => !each.includes(chosen))
      .map((each) => (each.includes(-chosen) ? each.filter((other) => other !== -chosen) : each));
  return countBySplitting(given(literal), openCount - 1) + countBySplitting(given(-literal), openCount - 1);
}

test('plain, projected and weighted counts are those of brute force, however small the cache and the trace', async () => {
  const tuningOf = await tunings();
  forSeeds(400, (dice) => {
    const problem = randomProblem(dice, { hasNegative: dice.below(6) === 0 });
    const models = modelsOf(problem);
    const { formula, counter } = reasonerOf(problem);
    const tuning = { ...tuningOf(dice), traceBytes: dice.pick([200, 1e6]) };
    const plain = plainReport(formula, runTask(counter.count({ tuning, isPlain: true })));
    assert.deepEqual(
      [plain.status, plain.count, plain.isExact],
      [models.length ? 'sat' : 'unsat', BigInt(models.length), true],
    );
    assert.equal(plain.remark !== undefined, Boolean(problem.weights?.size));
    const size = models.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
    assertNear(reportOf(formula, runTask(counter.count({ tuning }))).count, totalOf(models), size);
  });
});

test('formulas with many conflicts and components have the count of a plain search, and pass the check', async () => {
  const tuningOf = await tunings();
  forSeeds(40, (dice) => {
    const size = dice.between(24, 34);
    const clauses = dice.below(2)
      ? randomClauses(dice, size, Math.round(3.6 * size))
      : randomCircuit(dice, size).slice(0, 3 * size);
    const truth = String(countBySplitting(clauses, size));
    const tuning = tuningOf(dice);
    assert.equal(countOf(cnfOf(size, clauses), { tuning: { ...tuning, traceBytes: 3000 } }).count, truth);
    const checked = countOf(cnfOf(size, clauses), { tuning, checks: true });
    assert.deepEqual([checked.count, checked.isChecked], [truth, true]);
  });
});

test('a count stays right when learnt clauses are forgotten on the way', () => {
  const text = cnfOf(170, randomClauses(new Dice(3), 170, 700));
  const budget = new Budget({ conflictLimit: 1e9 });
  const formula = read(text);
  const reasoner = new Reasoner(formula);
  runTask(reasoner.verdict());
  const report = reportOf(
    formula,
    runTask(reasoner.counter.count({ budget, checks: true, tuning: { effort: 0 } })),
  );
  assert.deepEqual([report.status, report.isChecked], ['sat', true]);
  assert.ok(1e9 - budget.conflictsLeft > 4500, `${1e9 - budget.conflictsLeft} conflicts`);
});

test('a stopped count has bounds around the truth, and the progress of a search never falls', async () => {
  const tuningOf = await tunings();
  let narrowed = 0;
  forSeeds(400, (dice) => {
    const problem = randomProblem(dice);
    const truth = totalOf(modelsOf(problem));
    const { formula, counter } = reasonerOf(problem);
    const budget = new Budget();
    const shares = [0];
    const last = dice.between(1, 12);
    const onProgress = (share: number) => shares.push(share) > last && budget.stop();
    const tuning = {
      ...tuningOf(dice),
      sliceTicks: 30,
      effort: dice.pick([0, 1e6]),
      traceBytes: dice.pick([200, 1e6]),
    };
    const report = reportOf(formula, runTask(counter.count({ budget, tuning, onProgress })));
    assert.ok(
      shares.every((share, at) => share <= 1 && share >= (shares[at - 1] ?? 0) - 1e-12),
      shares.join(),
    );
    if (report.isExact) return assertNear(report.count, truth);
    assert.equal(report.count, undefined);
    assert.ok(
      Number(report.lowerBound) <= truth * (1 + 1e-12) && truth <= Number(report.upperBound) * (1 + 1e-12),
    );
    if (Number(report.lowerBound) > truth / 3) narrowed++;
  });
  assert.ok(narrowed > 20, `${narrowed}`);
});

test('a count that passes the memory cap gives bounds', () => {
  const clauses = upTo(5000).map((variable) => [variable, variable + 1]);
  const formula = read(cnfOf(200_000, clauses));
  const reasoner = new Reasoner(formula, { memoryMegabytes: 2 });
  reasoner.adopt(new Int8Array(200_001).fill(1));
  const report = reportOf(formula, runTask(reasoner.counter.count()));
  assert.deepEqual(
    [report.isExact, report.lowerBound, report.upperBound],
    [false, '1', String(1n << 200_000n)],
  );
  assert.match(report.remark, /memory limit/);
});

test('counts that no list could reach', () => {
  const exactly = (text: string) => BigInt(countOf(text).count);
  assert.equal(exactly('p cnf 300 1\n1 2 0'), 3n << 298n);
  assert.equal(
    exactly(
      cnfOf(
        400,
        upTo(200).map((pair) => [2 * pair - 1, 2 * pair]),
      ),
    ),
    3n ** 200n,
  );
  assert.equal(
    exactly(
      cnfOf(
        3000,
        upTo(2999).map((variable) => [-variable, variable + 1]),
      ),
    ),
    3001n,
  );
  const forty = upTo(40).join(' ');
  assert.equal(exactly(`p cnf+ 40 2\n${forty} <= 20\n${forty} >= 20`), 137_846_528_820n);
  assert.equal(exactly(`p cnf 40 1\nx ${forty} 0`), 1n << 39n);
  assert.equal(exactly(`p cnf+ 40 1\n${forty} <= 20`), (1n << 39n) + 137_846_528_820n / 2n);
  assert.equal(exactly(`p cnf+ 40 1\nc p show ${upTo(30).join(' ')} 0\n${forty} >= 39`), 31n);
  assert.equal(exactly(`p cnf+ 5001 1\n${upTo(5001).join(' ')} <= 2500`), 1n << 5000n);
  assert.equal(exactly(cnfOf(20_000, [upTo(20_000)])), (1n << 20_000n) - 1n);
});

test('weighted counts keep their digits at any exponent, and when terms cancel', () => {
  const weighted = (size: number, ifTrue: string, ifFalse: string, body: string) =>
    `p cnf ${size} 1\n${upTo(size)
      .map((each) => `c p weight ${each} ${ifTrue} 0\nc p weight -${each} ${ifFalse} 0\n`)
      .join('')}${body}`;
  assert.equal(countOf(weighted(1000, '0.03', '0.07', '1 0')).count, '3e-1001');
  assert.equal(countOf(weighted(1000, '3e50', '7e50', '1 2 0')).count, '5.1e+50999');
  assert.equal(countOf(weighted(20_000, '1/3', '2/3', '1 0')).count, '0.33333333333333333333');
  assert.equal(countOf(weighted(2, '1e40', `-${'9'.repeat(40)}`, '1 -1 0')).count, '1');
  assert.equal(countOf(weighted(1, '-0.25', '2', '1 0')).count, '-0.25');
});

test('a damaged projection or weight refuses the count', () => {
  for (const line of ['c p show 1 x 0', 'c p weight 1 heavy 0'])
    assert.throws(() => countOf(`p cnf 2 1\n${line}\n1 2 0`), { name: 'CountRefusedError' });
});
