/** Runs a solver as a process of its own, and checks what it answers. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Formula } from '../../../server/src/dimacs/formula';
import { checkModel } from '../../../server/src/solver/check-model';
import { findOnPath } from '../../support/commands.mjs';
import { DIST } from '../../support/paths.mjs';

export interface Contestant {
  name: string;
  command(file: string): string[];
}

export interface Outcome {
  status: 'sat' | 'unsat' | 'unknown';
  seconds: number;
  megabytes: number;
}

const PEER_COMMANDS: Record<string, Contestant['command']> = {
  cadical: (file) => ['cadical', '-q', file],
  kissat: (file) => ['kissat', '-q', file],
  minisat: (file) => ['minisat', '-verb=0', file, `${file}.model`],
  picosat: (file) => ['picosat', file],
};

export const PEER_NAMES = Object.keys(PEER_COMMANDS);

export function peersOnPath(names: string[]): Contestant[] {
  const found = PEER_NAMES.filter((name) => names.includes(name) && findOnPath(name));
  return found.map((name) => ({ name, command: PEER_COMMANDS[name] }));
}

export function clausal(seed: string): Contestant {
  const command = (file: string): string[] => [
    process.execPath,
    join(DIST, 'cli.js'),
    'solve',
    '--seed',
    seed,
    file,
  ];
  return { name: `clausal ${seed}`, command };
}

/** With extra certificates set, Node reads all of them at each start, which takes longer than the rest of it. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function measure(command: string[], limit: number): Outcome & { output: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(
    'time',
    ['-f', '%M', 'timeout', '--foreground', '-s', 'KILL', String(limit), ...command],
    { encoding: 'latin1', maxBuffer: 2 ** 30, env: ENVIRONMENT },
  );
  if (error) throw new Error(`The benchmark needs GNU time and timeout on PATH: ${error.message}`);
  const seconds = (performance.now() - start) / 1000;
  const megabytes = Number(stderr.trim().split('\n').at(-1)) / 1024;
  const answer = status === 10 ? 'sat' : status === 20 ? 'unsat' : 'unknown';
  return { status: seconds > limit ? 'unknown' : answer, seconds, megabytes, output: stdout };
}

/** Throws if a model does not satisfy the formula. */
export function compete(contestant: Contestant, file: string, formula: Formula, limit: number): Outcome {
  const { output, ...outcome } = measure(contestant.command(file), limit);
  if (outcome.status === 'sat') {
    const text =
      contestant.name === 'minisat' ? readFileSync(`${file}.model`, 'latin1') : output.replace(/^c.*/gm, '');
    const values = new Int8Array(formula.variableCount + 1);
    for (const [word] of text.matchAll(/-?\d+/g)) values[Math.abs(Number(word))] = Math.sign(Number(word));
    checkModel(formula, values);
  }
  return outcome;
}

export function isSolved({ status }: Outcome): boolean {
  return status !== 'unknown';
}

/** The geometric mean, shifted by 1 s. A run without an answer counts twice the limit. */
export function typicalTime(outcomes: Outcome[], limit: number): number {
  const logarithms = outcomes.map((outcome) => Math.log1p(isSolved(outcome) ? outcome.seconds : 2 * limit));
  return Math.expm1(logarithms.reduce((sum, each) => sum + each, 0) / logarithms.length);
}
