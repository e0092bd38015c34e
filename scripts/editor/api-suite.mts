/** The suite that runs inside the extension host: what its two launchers share. */
import { build } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder } from '../support/files.mjs';
import { ROOT } from '../support/paths.mjs';

const SUITE = join(ROOT, 'test', 'editor', 'api');

export interface ApiResult {
  name: string;
  error?: string;
}

/** Bundles every `*.api.ts` into the module that VS Code takes as `extensionTestsPath`, and returns its path. */
export async function bundleApiSuite(folder: string): Promise<string> {
  const files = filesUnder(SUITE, '.api.ts').map((path) => `require(${JSON.stringify(path)});`);
  const start = `exports.run = () => require('./suite').run(${JSON.stringify(resultsPath(folder))});`;
  const outfile = join(folder, 'api-suite.js');
  await build({
    stdin: { contents: [...files, start].join('\n'), resolveDir: SUITE },
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  return outfile;
}

export function readApiResults(folder: string): ApiResult[] {
  if (!existsSync(resultsPath(folder))) throw new Error('The editor ended before the suite did.');
  return JSON.parse(readFileSync(resultsPath(folder), 'utf8'));
}

function resultsPath(folder: string): string {
  return join(folder, 'api-results.json');
}
