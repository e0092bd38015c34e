// The one plain JavaScript file: it installs the dependencies that the TypeScript scripts need to start.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const [script, ...scriptArguments] = process.argv.slice(2);

if (!statSync(join(root, 'node_modules', 'tsx'), { throwIfNoEntry: false })) {
  const options = { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  const { status } = spawnSync('npm', ['ci', '--ignore-scripts', '--include=dev'], options);
  if (status !== 0) process.exit(status ?? 1);
}

// Ctrl-C reaches the script too, which decides how to end.
process.on('SIGINT', () => undefined);
const command = ['--import', 'tsx', join(root, 'scripts', `${script}.mts`), ...scriptArguments];
process.exit(spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' }).status ?? 1);
