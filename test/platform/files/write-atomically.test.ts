import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { writeAtomically } from '../../../server/src/platform/node/files/write-atomically';
import { eventually } from '../../lsp/solving/test-server';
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

test('so does the death of the process that writes', async () => {
  mkdirSync(pathOf('killed'));
  const path = write('killed/old', 'old');
  const script = `require('./server/src/platform/node/files/write-atomically').writeAtomically(process.argv[1], (async function* () {
    yield Buffer.alloc(2 ** 21);
    while (!process.getActiveResourcesInfo().includes('PipeWrap')) await require('node:timers/promises').setTimeout(5);
    process.kill(process.pid, 'SIGKILL');
  })())`;
  const writer = spawn(process.execPath, ['--import', 'tsx', '-e', script, path], { stdio: 'ignore' });
  assert.deepEqual(await once(writer, 'exit'), [null, 'SIGKILL']);
  await eventually(() => readdirSync(pathOf('killed')).length === 1, 20);
  assert.equal(readFileSync(path, 'utf8'), 'old');
});

test('the guard of a large file lets its writer end, and spares the file', () => {
  const script = `require('./server/src/platform/node/files/write-atomically').writeAtomically(process.argv[1], [0, 1, 2].map((byte) => Buffer.alloc(2 ** 20, byte)))`;
  execFileSync(process.execPath, ['--import', 'tsx', '-e', script, pathOf('large')]);
  assert.equal(statSync(pathOf('large')).size, 3 * 2 ** 20);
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
