/** `npm run package` writes the VSIX to the root. */
import { packageExtension } from './build/vsix.mjs';
import { runScript } from './support/commands.mjs';
import { ROOT } from './support/paths.mjs';

await runScript(async () => void (await packageExtension(ROOT)));
