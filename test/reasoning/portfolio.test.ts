/**
 * The threads run in this process, one conflict at a time and by a clock that only counts its readings. So small
 * formulas share clauses too, the engines' steps interleave finely, and a seed repeats. test/cli has real threads.
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { ThreadState } from '../../server/src/protocol/search';
import {
  checkRefutation,
  searchClauses,
  type SearchSettings,
} from '../../server/src/reasoning/solving/refutation';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { BinaryReader } from '../../server/src/solver/proof/reading/binary-reader';
import { Budget, nextTurn, runTask } from '../../server/src/solver/task';
import { clauseListOf, isSatisfiable, satisfies } from '../support/brute-force';
import { localThreads } from '../support/local-threads';
import { isRat, isRup, propagate } from '../support/naive-proofs';
import { Dice, randomClauses, randomFormula } from '../support/random-formulas';

let conflictsASlice = 1;
let clock = 0;
performance.now = () => (clock += 8);
const { advance } = Kernel.prototype;
Kernel.prototype.advance = function (conflicts = Infinity) {
  return advance.call(this, Math.min(conflicts, conflictsASlice));
};

async function solve(variables: number, clauses: number[][], settings: SearchSettings) {
  // With some seeds the first thread is the slow one, so that the others answer too.
  const turnsASlice = 1 + 2 * ((settings.options?.seed ?? 0) % 3);
  let states: readonly ThreadState[] = [];
  const onThreads = (given) => (states = given);
  const task = searchClauses(clauseListOf(variables, clauses), { keepProof: true, onThreads, ...settings });
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return { ...step.value, states };
    for (let turn = 0; turn < turnsASlice; turn++) await nextTurn();
  }
}

/** Every step must hold, needed or not, with each deletion taking one copy away. */
function replay(input: number[][], chunks: readonly Uint8Array[]) {
  const keyOf = (clause: number[]) => [...new Set(clause)].sort().join();
  const clauses = [...input];
  const units = new Set<number>();
  for (const reader = new BinaryReader(chunks, false); reader.next();) {
    const literals = [...reader.literals.view()];
    const known = [...clauses, ...[...units].map((unit) => [unit])];
    const forced = propagate(known, []);
    if (!forced) return;
    for (const unit of forced) units.add(unit);
    if (reader.isDeletion) {
      const index = clauses.findIndex((clause) => keyOf(clause) === keyOf(literals));
      assert.ok(index >= 0, `${literals} is deleted more often than it was added`);
      clauses.splice(index, 1);
    } else {
      assert.ok(isRup(known, literals) || isRat(known, literals), `${literals} does not follow`);
      clauses.push(literals);
    }
  }
  assert.fail('The proof has no contradiction.');
}

function tally() {
  const seen = { shared: 0, lost: 0, sat: 0, unsat: 0 };
  const note = ({ status, states }: Awaited<ReturnType<typeof solve>>) => {
    seen.shared += states.reduce((sum, state) => sum + state.sharedClauses, 0);
    seen.lost += states.filter(({ activity }) => activity === 'lost').length;
    if (states.findIndex(({ activity }) => activity === 'answered') > 0) seen[status]++;
  };
  return { seen, note };
}

for (const areKilled of [false, true]) {
  const how = areKilled ? ', though threads are killed' : '';

  test(`a portfolio agrees with brute force, and each step of its proof holds${how}`, async () => {
    conflictsASlice = 1;
    const { seen, note } = tally();
    for (let seed = 0; seed < 60; seed++) {
      const dice = new Dice(seed);
      const variables = dice.between(12, 15);
      const clauses = randomClauses(dice, variables, dice.between(9, 12) * variables, [4]);
      const { threads, start } = localThreads(() => (areKilled ? dice.below(8) : Infinity));
      const options = { seed, trivialPhases: false, localSearch: false };
      const result = await solve(variables, clauses, {
        options,
        threads: { count: dice.between(2, 4), start, joinMilliseconds: 0, undisturbedConflicts: seed % 5 },
      });
      assert.equal(result.status, isSatisfiable(variables, clauses) ? 'sat' : 'unsat', `seed ${seed}`);
      if (result.status === 'sat') assert.ok(satisfies(result.model, clauses), `seed ${seed}`);
      else replay(clauses, result.refutation.proof.chunks);
      assert.ok(threads.every(({ isAlive }) => !isAlive));
      note(result);
    }
    assert.ok(
      seen.shared > 100 && (areKilled ? seen.lost > 10 : seen.sat > 0 && seen.unsat > 0),
      JSON.stringify(seen),
    );
  });

  test(`on formulas where engines simplify and forget, each answer passes its check${how}`, async () => {
    conflictsASlice = 25;
    const { seen, note } = tally();
    for (let seed = 0; seed < 24; seed++) {
      const dice = new Dice(seed);
      const variables = dice.between(110, 150);
      const clauses =
        seed % 3
          ? randomClauses(dice, variables, Math.round(4.5 * variables))
          : randomFormula(dice, variables);
      const { start } = localThreads(() => (areKilled ? dice.below(30) : Infinity));
      const threads = {
        count: dice.between(2, 3),
        start,
        joinMilliseconds: dice.below(200),
        undisturbedConflicts: 20 * (seed % 8),
      };
      const result = await solve(variables, clauses, { options: { seed, forgetInterval: 20 }, threads });
      if (result.status === 'sat') assert.ok(satisfies(result.model, clauses), `seed ${seed}`);
      else assert.equal(runTask(checkRefutation(result.refutation)).status, 'verified', `seed ${seed}`);
      note(result);
    }
    assert.ok(seen.shared > 100 && (areKilled ? seen.lost > 3 : seen.unsat > 0), JSON.stringify(seen));
  });
}

const HARD = randomClauses(new Dice(1), 500, 2200);

test('an easy formula starts no thread', async () => {
  const { threads, start } = localThreads();
  assert.equal((await solve(2, [[1, 2], [-1]], { threads: { count: 4, start } })).status, 'sat');
  assert.equal(threads.length, 0);
});

test('the first thread begins with the search that it makes alone, and only then takes clauses in', async () => {
  conflictsASlice = 10;
  const threads = { count: 2, start: localThreads().start, joinMilliseconds: 0 };
  const upTo = (conflictLimit: number) => ({ budget: new Budget({ conflictLimit }) });
  const early = await solve(500, HARD, { threads, ...upTo(3000) });
  const alone = await solve(500, HARD, upTo(early.statistics.conflicts));
  assert.ok(early.states[1].sharedClauses > 0);
  assert.equal(early.statistics.importedClauses, 0);
  assert.equal(early.statistics.propagations, alone.statistics.propagations);
  const later = await solve(500, HARD, { threads: { ...threads, undisturbedConflicts: 100 }, ...upTo(3000) });
  assert.ok(later.statistics.importedClauses > 0);
});

test('the conflict limit is for all threads together', async () => {
  conflictsASlice = 10;
  const threads = { count: 3, start: localThreads().start, joinMilliseconds: 0 };
  const { status, states } = await solve(500, HARD, { threads, budget: new Budget({ conflictLimit: 1000 }) });
  const total = states.reduce((sum, { conflicts }) => sum + conflicts, 0);
  assert.equal(status, 'unknown');
  assert.ok(total >= 1000 && total < 1200 && states.every(({ conflicts }) => conflicts > 100), `${total}`);
});

test('the memory cap is for all threads together, and the last ones give way', async () => {
  conflictsASlice = 200;
  const { threads: started, start } = localThreads();
  const settings = { threads: { count: 16, start, joinMilliseconds: 0 }, memoryMegabytes: 4 };
  const { states } = await solve(500, HARD, { ...settings, budget: new Budget({ conflictLimit: 40_000 }) });
  const kept = states.filter(({ activity }) => activity === 'stopped');
  assert.ok(kept.length >= 1 && kept.length <= started.length, `${kept.length} of ${started.length + 1}`);
  assert.ok(states.slice(kept.length).every(({ activity }) => activity === 'no-memory'));
  assert.ok(kept.reduce((sum, { megabytes }) => sum + megabytes, 0) <= 4);
});

test('a thread that cannot start costs nothing else', async () => {
  const start = () => assert.fail('No more threads.');
  const clauses = randomClauses(new Dice(2), 100, 500);
  conflictsASlice = 10;
  const { refutation, states } = await solve(100, clauses, {
    threads: { count: 2, start, joinMilliseconds: 0 },
  });
  assert.equal(runTask(checkRefutation(refutation)).status, 'verified');
  assert.deepEqual(
    states.map(({ activity }) => activity),
    ['answered', 'lost'],
  );
});

test('while the first thread is paused, the others come to rest', async () => {
  conflictsASlice = 1;
  const { threads, start } = localThreads();
  const task = searchClauses(clauseListOf(500, HARD), { threads: { count: 2, start, joinMilliseconds: 0 } });
  while (threads.length === 0) task.next();
  for (let turn = 0; turn < 200; turn++) await nextTurn();
  assert.ok(threads[0].reports > 0 && threads[0].reports <= 30, `${threads[0].reports}`);
  task.return(undefined);
  assert.equal(threads[0].isAlive, false);
});
