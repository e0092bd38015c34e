import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { toText, writeClauses } from '../../server/src/dimacs/write';
import { clauseListOf } from '../support/brute-force';

export const ROOT = join(__dirname, '..', '..');
const CLI = join(ROOT, 'dist', 'cli.js');

export function clausal(args: string[], input?: string | Uint8Array) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function startClausal(args: string[]) {
  const child = spawn(process.execPath, [CLI, ...args]);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export function dimacsText(clauses: number[][]) {
  const variableCount = clauses.flat().reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  return toText(writeClauses(clauseListOf(variableCount, clauses)));
}
