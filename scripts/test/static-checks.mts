import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/paths.mjs';
import type { Tally } from './tally.mjs';

const CHECKS: Record<string, string[]> = {
  ESLint: ['eslint/bin/eslint.js', '--max-warnings=0', '.'],
  'dependency-cruiser': ['dependency-cruiser/bin/dependency-cruise.mjs', 'client', 'server'],
  tsc: ['typescript/bin/tsc'],
};

export async function runStaticChecks(tally: Tally): Promise<void> {
  await Promise.all(
    Object.entries(CHECKS).map(([name, command]) => tally.attempt(name, () => runTool(command))),
  );
}

function runTool([script, ...flags]: string[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const command = [join(ROOT, 'node_modules', script), ...flags];
    execFile(process.execPath, command, { cwd: ROOT }, (error, output, errors) =>
      error ? reject(new Error(output + errors || error.message)) : resolve(),
    );
  });
}
