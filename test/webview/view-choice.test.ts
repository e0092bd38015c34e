import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frontView, viewsOf } from '../../client/webview/view-choice';

const SEARCHING = { formula: {}, assumptions: [], search: {} };
const SATISFIED = { ...SEARCHING, answer: { status: 'sat' }, model: {} };
const REFUTED = { ...SEARCHING, answer: { status: 'unsat' } };

function front(run, chosen = undefined) {
  return frontView(run, viewsOf(run, chosen), chosen);
}

test('the front view follows the answer, unless the user has chosen one that is there', () => {
  assert.deepEqual(
    [SEARCHING, SATISFIED, REFUTED].map((run) => front(run)),
    ['search', 'model', 'explanation'],
  );
  assert.equal(front(REFUTED, 'search'), 'search');
  assert.equal(front(SATISFIED, 'repairs'), 'model');
});

test('the Model table stays while pins clash, and while the last one is being taken off', () => {
  assert.equal(front({ ...REFUTED, assumptions: [{ literal: 1 }] }, 'model'), 'model');
  assert.equal(front(SEARCHING, 'model'), 'model');
});

test('a failure is never shown beside a result', () => {
  assert.deepEqual(viewsOf({ ...SATISFIED, failure: { kind: 'internal' } }, 'model'), []);
});
