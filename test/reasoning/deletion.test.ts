import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Deletion } from '../../server/src/reasoning/cores/deletion';
import { GroupedClauses } from '../../server/src/reasoning/cores/grouped-clauses';
import { FIXED } from '../../server/src/reasoning/cores/partition';
import { withScouts } from '../../server/src/reasoning/cores/scouts';
import { Budget, nextTurn, runTask, type Task } from '../../server/src/solver/task';
import { clauseListOf, isSatisfiable } from '../support/brute-force';
import { localThreads } from '../support/local-threads';
import { Dice, randomCircuit, randomClauses } from '../support/random-formulas';

const VARIABLES = 10;

/** Gates give blocked clauses and flips to mend. Random clauses are added until there is no model. */
function unsatisfiableClauses(seed: number): number[][] {
  const dice = new Dice(seed);
  const clauses = seed % 2 ? randomCircuit(dice, VARIABLES) : [];
  while (isSatisfiable(VARIABLES, clauses)) clauses.push(...randomClauses(dice, VARIABLES, 3, [2, 3, 3]));
  return seed % 4 < 2 ? clauses : clauses.reverse();
}

const CUTS: Record<string, (row: number) => number> = {
  'single clauses': (row) => row,
  'groups of three, with some clauses fixed': (row) => (row % 7 === 0 ? FIXED : Math.floor(row / 3)),
};

function caseOf(seed: number, unitOfRow: (row: number) => number) {
  const clauses = unsatisfiableClauses(seed);
  const hasModel = (units: number[]) =>
    isSatisfiable(
      VARIABLES,
      clauses.filter((_, row) => unitOfRow(row) === FIXED || units.includes(unitOfRow(row))),
    );
  const rows = Int32Array.from(clauses.keys());
  const grouped = new GroupedClauses(clauseListOf(VARIABLES, clauses), rows, unitOfRow);
  const deletion = runTask(Deletion.over(grouped, {}));
  const onShrink = () => assert.ok(!hasModel(deletion.units), `seed ${seed}: too much was dropped`);
  const shrinking = deletion.run(onShrink, { leastBatchSize: 1, firstTryConflicts: 1 + (seed % 3) });
  const assertMinimal = () => {
    const { units } = deletion;
    for (const unit of units)
      assert.ok(hasModel(units.filter((other) => other !== unit)), `seed ${seed}: unit ${unit} is spare`);
  };
  return { deletion, shrinking, assertMinimal };
}

/** Lets the other threads take a turn after each step. */
async function interleave<Result>(task: Task<Result>): Promise<Result> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    await nextTurn();
  }
}

// The clock only counts its readings, so a scout reports every few steps, and a seed repeats.
let clock = 0;
performance.now = () => (clock += 8);

for (const [name, unitOfRow] of Object.entries(CUTS)) {
  test(`in many small batches and with searches put off, ${name} stay unsatisfiable and end minimal`, () => {
    for (let seed = 1; seed <= 300; seed++) {
      const { shrinking, assertMinimal } = caseOf(seed, unitOfRow);
      assert.ok(runTask(shrinking));
      assertMinimal();
    }
  });

  test(`with scouts, of which some die, ${name} stay unsatisfiable and end minimal`, async () => {
    let scouted = 0;
    for (let seed = 1; seed <= 150; seed++) {
      const { deletion, shrinking, assertMinimal } = caseOf(seed, unitOfRow);
      const { threads, start } = localThreads(() => (seed % 3 === 0 ? seed % 7 : Infinity));
      const question = { threads: { count: 2 + (seed % 2), start, joinMilliseconds: 0 } };
      assert.ok(await interleave(withScouts(deletion, shrinking, question)));
      assertMinimal();
      assert.ok(threads.every(({ isAlive }) => !isAlive));
      scouted += deletion.units.length - deletion.needed.length;
    }
    assert.ok(scouted > 50, `Scouts found only ${scouted} needed groups.`);
  });
}

test('no scout starts where the memory cap has no room for it, or under a limit on conflicts', async () => {
  const { threads, start } = localThreads();
  for (const limit of [{ memoryMegabytes: 0.01 }, { budget: new Budget({ conflictLimit: 1e6 }) }]) {
    const { deletion, shrinking } = caseOf(2, (row) => row);
    const question = { ...limit, threads: { count: 2, start, joinMilliseconds: 0 } };
    assert.ok(await interleave(withScouts(deletion, shrinking, question)));
  }
  assert.equal(threads.length, 0);
});
