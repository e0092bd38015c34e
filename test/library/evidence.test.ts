import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verify, verifyAsync, verifyProof } from '../../server/src/index';

const RAIN = 'c 1 Rain\nc 2 Wet\np cnf 3 2\n-1 2 0\n1 3 0\n';
const SQUARE = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';

test('verify checks each model, and completes one on request', async () => {
  const { verified, model, constraint } = verify(RAIN, 'v 1 2 3 0\nv 1 -2 3 0\n');
  assert.deepEqual([verified, model, constraint], [false, 2, 1]);
  assert.match(verify(RAIN, 'Rain').message, /use the option complete/);
  assert.equal((await verifyAsync(RAIN, 'Rain', { complete: true })).verified, true);
  assert.equal(verify(RAIN, 'Rain', { complete: true, assumptions: [-2] }).verified, false);
});

test('a proof is read in the forms that the command line reads', () => {
  for (const proof of [
    'o 1 1 2 0\na 5 2 0\na 6 0\n',
    Buffer.from('\ufeffo proof DRUP\r\n2 0\r\n0\r\n', 'utf16le'),
  ]) {
    assert.equal(verify(SQUARE, proof).verified, true);
    assert.equal(verifyProof(SQUARE, proof).status, 'verified');
    assert.equal(verifyProof(RAIN, proof).status, 'failed');
  }
});

test('a claimed cost is checked, and a model answers the query that is named', () => {
  const weighted = 'p wcnf 2 3 9\n9 1 2 0\n2 -1 0\n3 -2 0\n';
  assert.deepEqual(
    ['o 2\nv 10', 'o 1\nv 10'].map((text) => verify(weighted, text).verified),
    [true, false],
  );
  const queries = 'p inccnf\n1 2 0\na 1 0\na -1 0\n';
  assert.deepEqual(
    [1, 2].map((query) => verify(queries, 'v 1 2 0', { query }).verified),
    [true, false],
  );
});
