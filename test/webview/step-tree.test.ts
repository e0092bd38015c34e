import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { StepTree } from '../../client/webview/conflict/step-tree';

/** Step `id` lies in the case `parents[id]`, which is an earlier step, or in none. */
const outlines = fc
  .array(fc.option(fc.nat(), { nil: undefined, freq: 3 }), { minLength: 1, maxLength: 40, size: 'max' })
  .map((picks) => picks.map((pick, id) => (pick === undefined || id === 0 ? undefined : pick % id)));

function childrenOf(parents, parent) {
  return parents.flatMap((each, id) => (each === parent ? [id] : []));
}

function flatten(parents, open, parent = undefined, depth = 0) {
  return childrenOf(parents, parent).flatMap((id) => [
    [id, depth],
    ...(open.has(id) ? flatten(parents, open, id, depth + 1) : []),
  ]);
}

function treeOf(parents, startsOpen) {
  const rowOf = (id) => ({ id, phrases: [], lines: [], childCount: childrenOf(parents, id).length });
  const fetch = async ({ parent, from, count }) => {
    const ids = childrenOf(parents, parent);
    return { total: ids.length, rows: ids.slice(from, from + count).map(rowOf) };
  };
  return new StepTree(
    { fetch, onChange: () => undefined, startsOpen },
    childrenOf(parents, undefined).length,
  );
}

async function read(tree, first, last) {
  tree.want(first, last);
  await settle();
  return Array.from({ length: last - first + 1 }, (_, at) => tree.rowAt(first + at)).map((step) => [
    step?.id,
    step?.depth,
  ]);
}

test('any part of the list, after any folding, is that part of the flattened tree', async () => {
  const moves = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { maxLength: 25, size: 'max' });
  const property = fc.asyncProperty(outlines, moves, async (parents, choices) => {
    const tree = treeOf(parents, false);
    const open = new Set();
    for (const [start, length, pick] of choices) {
      const expected = flatten(parents, open);
      assert.equal(tree.total, expected.length);
      const first = start % expected.length;
      const last = first + (length % (expected.length - first));
      assert.deepEqual(await read(tree, first, last), expected.slice(first, last + 1));
      const step = tree.rowAt(first + (pick % (last - first + 1)));
      step.toggle();
      if (!open.has(step.id)) open.add(step.id);
      else
        for (const id of [step.id, ...flatten(parents, open, step.id).map(([inner]) => inner)])
          open.delete(id);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a tree that starts open shows every step, and a case that is closed stays closed', async () => {
  const parents = [undefined, 0, 1, 1, 0, undefined, 5];
  const tree = treeOf(parents, true);
  for (let round = 0; round < parents.length; round++) await read(tree, 0, tree.total - 1);
  assert.deepEqual(await read(tree, 0, tree.total - 1), flatten(parents, new Set([0, 1, 5])));
  tree.rowAt(0).toggle();
  assert.deepEqual(await read(tree, 0, tree.total - 1), flatten(parents, new Set([5])));
});
