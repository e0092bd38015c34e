import assert from 'node:assert/strict';
import { test } from 'node:test';
import { joinName, sharedPattern, splitName } from '../../server/src/dimacs/names/indices';

const SPLITS: [name: string, pattern: string, indices: string[]][] = [
  ['Exam4@Slot0', 'Exam*@Slot*', ['4', '0']],
  ['works[3][5]', 'works[*][*]', ['3', '5']],
  ['uses(t1,b2)', 'uses(t*,b*)', ['1', '2']],
  ['r1c3=5', 'r*c*=*', ['1', '3', '5']],
  ['Ana_Mon', '*_*', ['Ana', 'Mon']],
  ['Zoë_Shift12', '*_Shift*', ['Zoë', '12']],
  ['busy@7', '*@*', ['busy', '7']],
  ['Shift12', 'Shift*', ['12']],
  ['at(robot, -2)', 'at(*, *)', ['robot', '-2']],
  ['edge1-2', 'edge*-*', ['1', '2']],
  ['Rain', 'Rain', []],
];

test('a name splits into a pattern and indices, and joins again', () => {
  for (const [name, starred, expected] of SPLITS) {
    const { pattern, indices } = splitName(name);
    assert.deepEqual([pattern.join('*'), indices], [starred, expected]);
    assert.equal(joinName(pattern, indices), name);
  }
});

test('an index that never varies is part of the shared pattern', () => {
  assert.deepEqual(sharedPattern(['busy@7', 'busy@8']), { pattern: ['busy@', ''], indices: [['7'], ['8']] });
  assert.deepEqual(sharedPattern(['Ana_Mon', 'Ben_Mon'])?.pattern, ['', '_Mon']);
  assert.equal(sharedPattern(['Exam1@Slot1', 'Exam1@Room1']), undefined);
  assert.equal(sharedPattern(['x_1', 'x_a']), undefined);
});
