/** What `npm start` and `npm test` make of the machine that they find. */
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { findInstalledEditor } from '../../scripts/editor/installed.mjs';
import { describeMissing, missingPrograms } from '../../scripts/test/programs.mjs';
import { scratchFolder } from '../support/scratch';

const { folder, pathOf, write } = scratchFolder();

function install(name: string): string {
  mkdirSync(dirname(pathOf(name)), { recursive: true });
  return write(name, '');
}

function under<Result>(env: Record<string, string>, body: () => Result): Result {
  const saved = { ...process.env };
  const replace = (values: object): void => {
    for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, values);
  };
  replace({ HOME: folder, PATH: folder, ...env });
  try {
    return body();
  } finally {
    replace(saved);
  }
}

test("VS Code is found on PATH, in a Mac's Applications, and behind Remote-SSH", () => {
  const desktop = install('bin/code');
  const remote = install('server/bin/remote-cli/code');
  const mac = install('Applications/Visual Studio Code.app/Contents/Resources/app/bin/code');
  const found = (env, platform = 'linux') => under(env, () => findInstalledEditor(platform));
  assert.equal(found({}), undefined);
  assert.deepEqual(found({}, 'darwin'), { command: mac, isRemote: false });
  assert.deepEqual(found({ PATH: dirname(desktop) }), { command: desktop, isRemote: false });
  assert.equal(found({ PATH: dirname(desktop), SSH_CONNECTION: 'yes' }), undefined);
  assert.equal(found({ PATH: dirname(remote) }), undefined);
  assert.deepEqual(found({ PATH: dirname(remote), SSH_CONNECTION: 'yes', VSCODE_IPC_HOOK_CLI: 'socket' }), {
    command: remote,
    isRemote: true,
  });
});

test('what the tests lack is named, with the command that installs it', () => {
  const PATH = dirname(['git', 'bzip2', 'cadical'].map((name) => install(`some/${name}`))[0]);
  const text = under({ PATH }, () => describeMissing(missingPrograms(false)));
  assert.match(text, /fail: chromium, ps, xz\.\n.*left out: clasp, /);
  assert.match(text, /apt-get install chromium procps xz-utils clasp /);
  assert.doesNotMatch(
    under({ PATH }, () => describeMissing(missingPrograms(true))),
    /chromium/,
  );
});
