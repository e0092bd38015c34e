/** `npm run package [-- FOLDER]` writes the VSIX to the root, or to that folder. */
import { resolve } from 'node:path';
import { packageExtension } from './build/vsix.mjs';
import { runScript } from './support/commands.mjs';
import { ROOT } from './support/paths.mjs';

await runScript(() => packageExtension(resolve(ROOT, process.argv[2] ?? '.')));
