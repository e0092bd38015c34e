import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { writeAtomically } from '../../../server/src/jobs/files/write-atomically';
import { scratchFolder } from '../../support/scratch';

const { folder, pathOf, write } = scratchFolder();

test('a write that fails part way leaves the old file, and nothing else', async () => {
  const path = write('old', 'old');
  const pieces = function* () {
    yield 'half';
    throw new Error('No more.');
  };
  await assert.rejects(writeAtomically(path, pieces()), /No more/);
  assert.deepEqual([readFileSync(path, 'utf8'), readdirSync(folder)], ['old', ['old']]);
});

test('a link is followed, and the permissions are kept', async () => {
  const path = write('private', 'old');
  chmodSync(path, 0o600);
  symlinkSync(path, pathOf('link'));
  await writeAtomically(pathOf('link'), ['n', Buffer.from('ew')]);
  assert.deepEqual([readFileSync(path, 'utf8'), statSync(path).mode & 0o777], ['new', 0o600]);
  assert.ok(lstatSync(pathOf('link')).isSymbolicLink());
});

test('a place that cannot be written is named', async () => {
  await assert.rejects(writeAtomically(pathOf('no/folder'), ''), {
    name: 'FileError',
    message: /no such file or folder/,
  });
  await assert.rejects(writeAtomically(folder, ''), /it is a folder/);
});
