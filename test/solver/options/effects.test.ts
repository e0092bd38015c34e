/** What each option does to a real search. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OPTIONS } from '../../../server/src/solver/options/table';
import { DECISION_EFFECTS } from './effects/decisions';
import { LEARNING_EFFECTS } from './effects/learning';
import { RESTART_EFFECTS } from './effects/restarts';
import { SIMPLIFICATION_EFFECTS } from './effects/simplification';

const EFFECTS = { ...DECISION_EFFECTS, ...RESTART_EFFECTS, ...LEARNING_EFFECTS, ...SIMPLIFICATION_EFFECTS };

test('every option has a test of its effect', () =>
  assert.deepEqual(Object.keys(EFFECTS).sort(), Object.keys(OPTIONS).sort()));

for (const [name, effect] of Object.entries(EFFECTS)) test(name, effect);
