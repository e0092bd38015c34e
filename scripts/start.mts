/** `npm start` opens the examples in VS Code, with the extension. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { buildTargets, EXTENSION_TARGETS } from './build/targets.mjs';
import { serveEditor } from './editor/serve.mjs';
import { findOnPath, runQuietly, runScript } from './support/commands.mjs';
import { ROOT } from './support/paths.mjs';

const EXAMPLES = join(ROOT, 'examples');

async function openDesktop(): Promise<void> {
  await buildTargets(EXTENSION_TARGETS);
  runQuietly('code', ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
  console.log(
    'VS Code is opening the examples. Pick a file and press Solve, or press F1 and run DIMACS: Get Started.',
  );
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

await runScript(findOnPath('code') ? openDesktop : openInBrowser);
