/** What we do on Windows, as far as it can be seen on any system. */
import assert from 'node:assert/strict';
import { chmodSync, mkdirSync } from 'node:fs';
import { delimiter, relative } from 'node:path';
import { test } from 'node:test';
import { renamePatiently } from '../../server/src/platform/node/files/rename';
import { launchOf } from '../../server/src/platform/node/programs';
import { scratchFolder } from '../support/scratch';

const { pathOf, write } = scratchFolder();
for (const name of ['tools', 'download']) mkdirSync(pathOf(name));
for (const name of ['tools/kissat.exe', 'tools/wrap.cmd', 'download/kissat.exe', 'download/other.exe'])
  chmodSync(write(name, ''), 0o755);

const Path = ['', '.', relative('.', pathOf('download')), `"${pathOf('tools')}"`].join(delimiter);
const launch = (...command: string[]) =>
  launchOf(command, pathOf('download'), { platform: 'win32', env: { Path, SystemRoot: 'D:\\Win' } });

test('a bare name is looked up on PATH, and never in the current folder', () => {
  assert.deepEqual(launch('kissat', '%a"'), { command: [pathOf('tools/kissat.exe'), '%a"'] });
  assert.match(launch('other.exe'), /was not found/);
  assert.deepEqual(launch('./other'), { command: [pathOf('download/other.exe')] });
});

test('a batch file goes through cmd.exe, with arguments that stay text', () => {
  const line = `""${pathOf('tools/wrap.cmd')}" "a & b" "C:\\dir\\\\""`;
  assert.deepEqual(launch('wrap', 'a & b', 'C:\\dir\\'), {
    command: ['D:\\Win\\System32\\cmd.exe', '/d', '/v:off', '/s', '/c', line],
    isVerbatim: true,
  });
  for (const word of ['a"b', '%TEMP%', 'a\nb']) assert.match(launch('wrap', word), /is a batch file/);
});

test('a rename is tried again while the file is held, but not for ever', () => {
  const attempts = (platform: NodeJS.Platform, code: string, failures: number): string => {
    let count = 0;
    const rename = (): void => {
      if (count++ < failures) throw Object.assign(new Error(code), { code });
    };
    try {
      renamePatiently('a', 'b', { platform, rename, wait: () => undefined });
      return `done at ${count}`;
    } catch {
      return `failed at ${count}`;
    }
  };
  assert.equal(attempts('win32', 'EPERM', 3), 'done at 4');
  assert.equal(attempts('win32', 'EBUSY', Infinity), 'failed at 10');
  assert.equal(attempts('win32', 'ENOENT', 1), 'failed at 1');
  assert.equal(attempts('linux', 'EPERM', 1), 'failed at 1');
});
