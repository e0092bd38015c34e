import assert from 'node:assert/strict';
import { Order } from '../../../../server/src/engine/heuristics/order';
import { Options } from '../../../../server/src/engine/options';
import { Solver } from '../../../../server/src/library/solver/solver';
import { OPTIONS } from '../../../../server/src/solver/options/table';
import { HARD, solverOf, upTo } from '../../../library/solver/formulas';
import { assertRising, assertSwitches, BARE, decisionsOf, search } from './probes';

const REPHASING = { mode: 'stable', rephasing: true, rephaseInterval: 10 };

/** The order in which four free variables are decided after these bumps. */
function orderAfter(bumps, options) {
  const solver = new Solver({ ...BARE, ...options });
  solver.declareVariables(4);
  bumps.forEach((variable) => solver.drive.bump(variable));
  solver.solve();
  return solver.inspect.trail();
}

/** The exact queues make one and the same search, so only a look inside tells them apart. */
function queueOf(kind, arity) {
  const options = new Options();
  options.values[OPTIONS.activityQueue.slot] = OPTIONS.activityQueue.choices.indexOf(kind);
  options.values[OPTIONS.heapArity.slot] = arity;
  const order = new Order(options);
  order.configure(false);
  return order.vsids.queue;
}

function modesOf(options) {
  const modes = [];
  search(options, 300, { learn: (_, solver) => modes.push(solver.statistics().stable) });
  return modes;
}

/** How many decisions go against the value that their variable had last. */
function changesOfMind(options) {
  const last = new Map();
  let changes = 0;
  const note = ({ literal }) => last.set(Math.abs(literal), literal);
  const decide = (event) => (
    (changes += Number(last.get(Math.abs(event.literal)) === -event.literal)),
    note(event)
  );
  search(options, 100, { decide, propagate: note });
  return changes;
}

export const DECISION_EFFECTS = {
  seed() {
    const [first, again, other] = [1, 1, 2].map((seed) => {
      const solver = solverOf(HARD, { seed });
      solver.solve({ conflictLimit: 6000 });
      return solver.inspect.learntClauses();
    });
    assert.deepEqual(again, first);
    assert.notDeepEqual(other, first);
  },
  mode() {
    const seen = ['focused', 'stable', 'alternate'].map((mode) => [
      ...new Set(modesOf({ mode, modeInterval: 20 })),
    ]);
    assert.deepEqual(seen, [[0], [1], [0, 1]]);
  },
  modeInterval() {
    for (const modeInterval of [30, 120]) {
      const firstStable = modesOf({ mode: 'alternate', modeInterval }).indexOf(1);
      assert.ok(firstStable >= modeInterval && firstStable < modeInterval + 10);
    }
  },
  branching() {
    const order = (branching, mode = 'focused') => orderAfter([3, 3, 2], { branching, mode });
    assert.deepEqual(order('ordered'), [1, 2, 3, 4]);
    assert.deepEqual(order('vsids'), [3, 2, 1, 4]);
    assert.deepEqual(order('move-to-front').slice(0, 2), [2, 3]);
    assert.deepEqual([order('auto'), order('auto', 'stable')], [order('move-to-front'), order('vsids')]);
    const hasNegative = (branching) =>
      decisionsOf({ branching, phaseSaving: false }, 50).some((literal) => literal < 0);
    assert.deepEqual([hasNegative('vsids'), hasNegative('vsids-literal')], [false, true]);
  },
  decay() {
    const solver = solverOf([[1]], { ...BARE, decay: 0.5 });
    solver.drive.bump(1);
    solver.drive.decay();
    solver.drive.decay();
    assert.equal(solver.inspect.activity(1), 0.25);
  },
  activityQueue() {
    const kinds = OPTIONS.activityQueue.choices;
    assert.deepEqual(
      kinds.map((kind) => queueOf(kind, 2).constructor.name),
      ['IndexedHeap', 'LazyHeap', 'FibonacciHeap', 'Beap', 'LinearScan'],
    );
    const [heap, ...others] = kinds.map((activityQueue) => decisionsOf({ activityQueue }, 200).join());
    assert.deepEqual(
      others.map((decisions) => decisions === heap),
      [true, true, true, false],
    );
  },
  heapArity() {
    assert.equal(queueOf('heap', 7).arity, 7);
    assert.deepEqual(decisionsOf({ heapArity: 7 }, 200), decisionsOf({ heapArity: 2 }, 200));
  },
  ties() {
    const counts = [0, 0, 0, 0];
    for (const seed of upTo(300)) counts[orderAfter([1, 2, 4], { ties: 'random', seed })[0] - 1]++;
    assert.equal(counts[2], 0);
    const chiSquare = [0, 1, 3].reduce((sum, index) => sum + (counts[index] - 100) ** 2 / 100, 0);
    assert.ok(chiSquare < 13.8, `${counts} is not uniform`);
    assert.deepEqual(orderAfter([4, 2, 1], { ties: 'index', seed: 5 }), [1, 2, 4, 3]);
  },
  initialPhase() {
    assert.deepEqual(orderAfter([], { initialPhase: false }), [-1, -2, -3, -4]);
    assert.deepEqual(orderAfter([], { initialPhase: true }), [1, 2, 3, 4]);
  },
  phaseSaving() {
    assert.equal(changesOfMind({ phaseSaving: true }), 0);
    assert.ok(changesOfMind({ phaseSaving: false }) > 0);
  },
  targetPhases() {
    assert.equal(changesOfMind({ mode: 'stable', targetPhases: false }), 0);
    assert.ok(changesOfMind({ mode: 'stable', targetPhases: true }) > 0);
  },
  trivialPhases() {
    const allFalseWorks = HARD.filter((clause) => clause.some((literal) => literal < 0));
    const conflicts = (trivialPhases) =>
      search({ trivialPhases }, 1000, {}, allFalseWorks).statistics().conflicts;
    assert.equal(conflicts(true), 0);
    assert.ok(conflicts(false) > 0);
  },
  rephasing() {
    assert.equal(changesOfMind({ ...REPHASING, rephasing: false }), 0);
    assert.ok(changesOfMind(REPHASING) > 0);
  },
  rephaseInterval() {
    const rephasings = (conflicts) =>
      search({ ...REPHASING, rephaseInterval: 100 }, conflicts).statistics().rephasings;
    assert.deepEqual([99, 120, 290, 340].map(rephasings), [0, 1, 1, 2]);
  },
  localSearch: () => assertSwitches('localSearch', 'flips', REPHASING),
  localSearchEffort() {
    const flips = (localSearchEffort) =>
      search({ ...REPHASING, localSearch: true, localSearchEffort }, 300).statistics().flips;
    assertRising([0.01, 0.3].map(flips));
  },
};
