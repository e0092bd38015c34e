/** `npm start` opens the examples in VS Code, with the extension. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildTargets, EXTENSION_TARGETS } from './build/targets.mjs';
import { packageExtension } from './build/vsix.mjs';
import { findInstalledEditor } from './editor/installed.mjs';
import { serveEditor } from './editor/serve.mjs';
import { runQuietly, runScript } from './support/commands.mjs';
import { filesUnder } from './support/files.mjs';
import { CACHE, ROOT } from './support/paths.mjs';

const EXAMPLES = join(ROOT, 'examples');

const FIRST_STEP =
  'VS Code is opening the examples. Pick a file and press Solve, or press F1 and run DIMACS: Get Started.';

async function openDesktop(command: string): Promise<void> {
  await buildTargets(EXTENSION_TARGETS);
  runQuietly(command, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
  console.log(FIRST_STEP);
}

/** A remote window can't be told to load a checkout, so the extension is installed on this machine. */
async function openRemote(command: string): Promise<void> {
  const folder = join(CACHE, 'start');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await packageExtension(folder);
  runQuietly(command, ['--install-extension', filesUnder(folder, '.vsix')[0], '--force']);
  runQuietly(command, ['--new-window', EXAMPLES]);
  console.log('The extension is now installed for remote windows on this machine.');
  console.log(`To remove it: code --uninstall-extension clausal.clausal\n${FIRST_STEP}`);
}

async function openInBrowser(): Promise<void> {
  console.log('Packaging the extension and starting Code-OSS...');
  const password = randomBytes(12).toString('hex');
  const flags = ['--disable-workspace-trust', EXAMPLES];
  const { address, server } = await serveEditor({ password, port: process.env.PORT, flags });
  console.log(`\nOpen      ${address}/\nPassword  ${password}\n`);
  console.log('Pick a file there and press Solve, or press F1 and run DIMACS: Get Started.');
  console.log('Ctrl-C here ends the editor.');
  await once(server, 'exit');
  throw new Error('Code-OSS has ended.');
}

await runScript(() => {
  const editor = findInstalledEditor();
  if (!editor) return openInBrowser();
  return editor.isRemote ? openRemote(editor.command) : openDesktop(editor.command);
});
