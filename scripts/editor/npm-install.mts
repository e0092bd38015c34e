import { delimiter, dirname, join } from 'node:path';
import { runQuietly } from '../support/commands.mjs';
import { replaceFile } from '../support/files.mjs';

/** Without a manifest of its own in the folder, npm would install into the checkout above it. */
export function makeNpmFolder(folder: string): void {
  replaceFile(join(folder, 'package.json'), '{ "private": true }\n');
}

export function npmInstall(cwd: string, packages: string[], node = process.execPath): void {
  const env = { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` };
  const flags = ['--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  runQuietly('npm', ['install', ...flags, ...packages], { cwd, env });
}
