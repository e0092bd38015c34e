/** Breaks each invariant on purpose. An assertion must fail at once, where a wrong answer would come later. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { webAssemblyOf } from '../../scripts/build/webassembly.mts';
import * as checker from '../../server/src/checker';
import { instance } from '../../server/src/engine/host/instance';
import { IndexedHeap } from '../../server/src/engine/queues/indexed-heap';
import { FIRST_CLAUSE, LITERALS } from '../../server/src/engine/state/arena';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { pigeonholeClauses } from '../support/random-formulas';
import { Audited, checkedForm, sourceForm } from './harness';

/** A search that has been stopped right after a decision above level 2. */
function midSearch() {
  const solver = new Audited({ trivialPhases: false, simplification: false }, { instance: sourceForm() });
  solver.add(pigeonholeClauses(7));
  solver.solve([], 30);
  solver.kernel.observe.kinds(['decide']);
  do solver.kernel.advance();
  while (solver.kernel.inspect.level() < 3);
  return solver.kernel;
}

const lastImplied = ({ trail }) =>
  trail.literals.subarray(0, trail.size).findLast((each) => trail.reasonOf(each));
const DAMAGE: [claim: RegExp, damage: (state) => void][] = [
  [/trail: opposite literals/, ({ trail }) => (trail.values[trail.literals[0]] = 0)],
  [/trail: each literal knows its position/, ({ trail }) => trail.literals.subarray(0, 2).reverse()],
  [/trail: only a decision or a unit/, (state) => state.trail.setReason(lastImplied(state), 0)],
  [
    /trail: a reason watches/,
    (state) => state.trail.setReason(state.trail.decisionAt(1), state.trail.reasonOf(lastImplied(state))),
  ],
  [/watches: every clause is watched twice/, ({ watches }) => watches.detach(FIRST_CLAUSE)],
  [/watches: a clause is watched by its first two/, ({ arena }) => arena.swap(FIRST_CLAUSE, 0, 4)],
  [/arena: its counts/, ({ arena }) => arena.learntCount++],
  [
    /arena: a clause names no variable twice/,
    ({ arena }) => (arena.words[FIRST_CLAUSE + LITERALS + 3] = arena.literal(FIRST_CLAUSE, 4)),
  ],
  [/arena: a clause names no eliminated/, ({ variables }) => variables.eliminate(5)],
  [/heap: no item outranks/, ({ order: { vsids } }) => (vsids.scores.values[vsids.queue.itemAt(5)] = 1e100)],
  [/heap: every open variable is queued/, ({ order }) => order.vsids.queue.clear()],
  [/proof: it holds every clause/, ({ proof, arena }) => proof.deleteClause(arena, FIRST_CLAUSE)],
  [/proof: only a clause that it holds is deleted/, ({ proof }) => proof.deleteShort(2, 4, 6)],
];

test('the undamaged search goes on', () => assert.equal(midSearch().advance(), 'unknown'));

for (const [claim, damage] of DAMAGE) {
  test(`the engine asserts that ${claim.source}`, () => {
    const kernel = midSearch();
    assert.throws(() => {
      damage(instance.state);
      kernel.advance();
    }, claim);
  });
}

test('the checker asserts that its reasons and watches are sound', () => {
  const withConflict = () => {
    // The clauses (1), (¬1 2 3), (¬3 4), (¬3 ¬4), (¬2 4), (¬2 ¬4), and then the lemma (3), in the checker's form.
    const [input, lemma] = [
      [2, 2, 6, 3, 4, 6, 4, 7, 8, 4, 7, 9, 4, 5, 8, 4, 5, 9],
      [2, 6],
    ].map((words) => {
      const list = checker.newList();
      words.forEach((word) => list.push(word));
      return list;
    });
    const forward = checker.beginForward(6, 12);
    checker.applySteps(forward, input, 4);
    while (!checker.connectInput(forward));
    checker.applySteps(forward, lemma, 4);
    return { propagator: forward.propagator, backward: checker.beginBackward(forward, false) };
  };
  assert.equal(checker.advance(withConflict().backward, 1000), 0);
  const badReason = withConflict();
  badReason.propagator.trail.reasons[3] = badReason.propagator.trail.reasons[1];
  assert.throws(() => checker.advance(badReason.backward, 1000), /trail: a reason starts with/);
  const unwatched = withConflict();
  unwatched.propagator.spareWatches.bounds.fill(0);
  assert.throws(() => checker.advance(unwatched.backward, 1000), /watches: a clause is watched/);
});

test('the checked WebAssembly names the invariant that fails', async () => {
  const form = (await checkedForm())();
  const kernel = new Kernel({}, { instance: form });
  kernel.addClause([1, 2]);
  // The offsets of a row must rise. These make it reach far past the input.
  form.ints(form.exports.input(2), 2).set([0, 1 << 20]);
  assert.throws(() => form.exports.addClauses(1, 1), /Assertion failed: an index lies within its array/);
});

test('the shipped WebAssembly holds no assertion', async () => {
  for (const part of ['engine', 'checker'] as const) {
    const [release, checked] = [await webAssemblyOf(part, 'release'), await webAssemblyOf(part, 'checked')];
    for (const trace of [Buffer.from('trail: ', 'utf16le'), 'checkInvariants', 'abort']) {
      assert.deepEqual(
        [release.includes(trace), checked.includes(trace)],
        [false, true],
        `${trace} in the ${part}`,
      );
    }
  }
});

test('paging through the ranking builds its heap once', (context) => {
  const kernel = midSearch();
  const rebuild = context.mock.method(IndexedHeap.prototype, 'rebuild');
  const pages = [0, 10, 30, 20, 50].map((from) => kernel.inspect.ranking(from, 10));
  assert.equal(rebuild.mock.callCount(), 1);
  assert.deepEqual(pages[3], kernel.inspect.ranking(0, 30).slice(20));
});
