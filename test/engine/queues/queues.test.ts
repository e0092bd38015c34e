import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { QueueKind } from '../../../server/src/engine/options';
import { createQueue } from '../../../server/src/engine/heuristics/vsids';
import { DoubleEndedQueue } from '../../../server/src/engine/queues/double-ended-queue';
import { IndexedHeap, SortedIterator } from '../../../server/src/engine/queues/indexed-heap';
import { TopSet } from '../../../server/src/engine/queues/entry-heap';
import { IntList } from '../../../server/src/portable/int-list';

const RUNS = { seed: 1, numRuns: 60 };
const sorted = (items, scores) => [...items].sort((a, b) => scores[b] - scores[a] || a - b);
const steps = (...kinds) =>
  fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(999), fc.nat(6)), { maxLength: 600, size: 'max' });
const scoreLists = fc
  .array(fc.nat(20), { maxLength: 200, size: 'max' })
  .map((list) => Float64Array.from(list));

function readInOrder(heap) {
  const iterator = new SortedIterator();
  const items = [];
  for (iterator.start(heap); iterator.hasNext();) items.push(iterator.next());
  return items;
}

const QUEUES = [
  ...[2, 3, 4, 16].map((arity) => [`heap of arity ${arity}`, QueueKind.Heap, arity]),
  ...['LazyHeap', 'Fibonacci', 'Beap', 'Scan'].map((name) => [name, QueueKind[name], 0]),
];

for (const [name, kind, arity] of QUEUES) {
  test(`${name} agrees with a sorted array`, () => {
    const script = steps('insert', 'insert', 'insert', 'bump', 'bump', 'bump', 'pop', 'rare');
    const property = fc.property(script, (actions) => {
      const queue = createQueue(kind, arity);
      const members = new Set();
      let scores = new Float64Array(12);
      queue.attach(scores);
      const pop = () => {
        const [best] = sorted(members, scores);
        assert.equal(queue.peek(Infinity), best);
        queue.pop();
        members.delete(best);
      };
      for (const [action, pick, amount] of actions) {
        const item = pick % scores.length;
        if (action === 'insert' && !members.has(item)) {
          members.add(item);
          queue.insert(item);
        } else if (action === 'bump') {
          scores[item] += amount;
          if (members.has(item)) queue.raise(item);
        } else if (action === 'pop' && members.size > 0) pop();
        else if (action === 'rare' && amount === 0) {
          scores.forEach((score, index) => (scores[index] = (score * pick + index) % 11));
          queue.rebuild();
        } else if (action === 'rare' && amount < 3) {
          scores = Float64Array.from([...scores, 0, 1, 2, 3, 4, 5]);
          queue.attach(scores);
        }
        assert.equal(queue.isEmpty(), members.size === 0);
        assert.equal(queue.contains(item), members.has(item));
      }
      while (members.size > 0) pop();
      assert.ok(queue.isEmpty());
    });
    fc.assert(property, RUNS);
  });
}

test('the scan stops at a score over five times the increment', () => {
  const queue = createQueue(QueueKind.Scan, 0);
  queue.attach(Float64Array.of(100, 6, 1));
  [0, 1, 2].forEach((item) => queue.insert(item));
  assert.equal(queue.peek(1.2), 0);
  assert.equal(queue.peek(1), 1);
  queue.pop();
  assert.deepEqual(
    [0, 1, 2].map((item) => queue.contains(item)),
    [true, false, true],
  );
});

test("the indexed heap builds, lowers, removes and retains in its owner's memory", () => {
  const script = steps('lower', 'lower', 'toggle', 'toggle', 'toggle', 'retain');
  const property = fc.property(
    scoreLists,
    fc.integer({ min: 2, max: 9 }),
    script,
    (scores, arity, actions) => {
      fc.pre(scores.length > 0);
      const heap = new IndexedHeap(arity);
      const memory = new Int32Array(scores.length);
      heap.moveInto(scores, memory, new Int32Array(scores.length));
      let members = new Set(scores.keys());
      members.forEach((item) => heap.append(item));
      heap.rebuild();
      for (const [action, pick, amount] of actions.slice(0, 80)) {
        const item = pick % scores.length;
        if (action === 'retain') {
          const keeps = (each) => each % 17 !== amount;
          heap.retain({ keeps });
          members = new Set([...members].filter(keeps));
        } else if (!members.has(item)) {
          heap.insert(item);
          members.add(item);
        } else if (action === 'lower') {
          scores[item] -= amount;
          heap.lower(item);
        } else {
          heap.remove(item);
          members.delete(item);
        }
        assert.deepEqual(readInOrder(heap), sorted(members, scores));
        assert.equal(heap.positionOf(item), memory.subarray(0, heap.size).indexOf(item));
      }
    },
  );
  fc.assert(property, RUNS);
});

test('the top set keeps the head of the sorted array', () => {
  const set = new TopSet();
  const property = fc.property(scoreLists, fc.nat(30), (scores, limit) => {
    const list = new IntList();
    set.reset(limit);
    [...scores.keys()].reverse().forEach((item) => set.offer(item, scores[item]));
    set.drainInto(list);
    assert.deepEqual([...list.items.subarray(0, list.size)], sorted(scores.keys(), scores).slice(0, limit));
  });
  fc.assert(property, RUNS);
});

test('the double-ended queue gives both ends of the sorted array', () => {
  const queue = new DoubleEndedQueue();
  const property = fc.property(steps('push', 'push', 'push', 'best', 'worst'), (actions) => {
    const keys = new Map();
    queue.clear();
    for (const [index, [action, key]] of actions.entries()) {
      if (action === 'push') {
        keys.set(index, key);
        queue.push(index, key);
      } else if (action === 'best') {
        const list = new IntList();
        const keeps = (item) => item % 5 > 0;
        queue.listBest(4, { keeps }, list);
        const kept = [...keys].filter(([item]) => keeps(item)).map(([, each]) => each);
        assert.deepEqual(
          Array.from(list.items.subarray(0, list.size), (item) => keys.get(item)),
          kept.sort((a, b) => a - b).slice(0, 4),
        );
      } else if (keys.size > 0) {
        const item = queue.popWorst();
        assert.equal(keys.get(item), Math.max(...keys.values()));
        keys.delete(item);
      }
      assert.equal(queue.size, keys.size);
    }
  });
  fc.assert(property, RUNS);
});
