/** Minimal cores of the .cnf and .gcnf files in a folder: our time against picomus's, and its verdict on our cores. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findOnPath } from '../../support/commands.mjs';
import { ROOT } from '../../support/paths.mjs';

const DEFAULT_RUNS = '5';
const CLI = join(ROOT, 'dist', 'cli.js');
const UNSATISFIABLE = 20;
const SATISFIABLE = 10;

interface Outcome {
  milliseconds: number;
  status: number | null;
  /** Those of the `v` lines, without the closing 0. */
  numbers: number[];
}

export async function run(folder: string, flags: string[]): Promise<void> {
  const { runs } = parseArgs({
    args: flags,
    options: { runs: { type: 'string', default: DEFAULT_RUNS } },
  }).values;
  if (!findOnPath('picomus')) throw new Error('This suite needs picomus, from the package picosat.');
  const scratch = mkdtempSync(join(tmpdir(), 'clausal-cores-'));
  const names = readdirSync(folder).sort();
  try {
    const files = (pattern: RegExp): string[] => names.filter((name) => pattern.test(name));
    compare(folder, files(/\.cnf$/), join(scratch, 'core.cnf'), Number(runs));
    checkGroupCores(folder, files(/\.gcnf(\.xz)?$/), join(scratch, 'core.gcnf'));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function compare(folder: string, names: string[], corePath: string, runs: number): void {
  const table: Record<string, object> = {};
  const totals = { clausal: 0, picomus: 0 };
  for (const name of names) {
    const path = join(folder, name);
    const rounds = Array.from({ length: runs }, () => [
      execute(process.execPath, ['-e', '0']),
      execute(process.execPath, [CLI, 'core', path]),
      execute('picomus', [path]),
    ]);
    const [node, ours, theirs] = [0, 1, 2].map((column) =>
      median(rounds.map((round) => round[column].milliseconds)),
    );
    const size = execute(process.execPath, [CLI, 'core', path, '--output', corePath]).numbers.length;
    const again = execute('picomus', [corePath]);
    if (again.status !== UNSATISFIABLE || again.numbers.length !== size)
      throw new Error(`${name}: the core is not minimal.`);
    totals.clausal += ours - node;
    totals.picomus += theirs;
    table[name] = {
      core: size,
      ms: Math.round(ours - node),
      'picomus core': rounds[0][2].numbers.length,
      'picomus ms': Math.round(theirs),
    };
  }
  console.log(`Median of ${runs} runs, less the start of Node. picomus can drop nothing from these cores.`);
  console.table(table);
  if (names.length === 0) return;
  const ratio = (totals.clausal / totals.picomus).toFixed(2);
  console.log(
    `Total: ${Math.round(totals.clausal)} ms against ${Math.round(totals.picomus)} ms, a ratio of ${ratio}.`,
  );
}

function checkGroupCores(folder: string, names: string[], corePath: string): void {
  const table: Record<string, object> = {};
  for (const name of names) {
    const { numbers, milliseconds } = execute(process.execPath, [
      CLI,
      'core',
      join(folder, name),
      '--output',
      corePath,
    ]);
    const rows = Array.from(readFileSync(corePath, 'utf8').matchAll(/^\{(\d+)\} (.*)$/gm));
    const statusWithout = (group?: number): number | null => {
      const clauses = rows.filter((row) => Number(row[1]) !== group).map((row) => row[2]);
      writeFileSync(corePath, `p cnf 0 0\n${clauses.join('\n')}\n`);
      return execute('picosat', ['-n', '-f', corePath]).status;
    };
    const isMinimal =
      statusWithout() === UNSATISFIABLE && numbers.every((group) => statusWithout(group) === SATISFIABLE);
    if (!isMinimal) throw new Error(`${name}: the group core is not minimal.`);
    table[name] = { groups: numbers.length, ms: Math.round(milliseconds) };
  }
  console.log(
    'One run, with the start of Node. picosat finds each core unsatisfiable, and satisfiable without any one group.',
  );
  console.table(table);
}

function execute(program: string, args: string[]): Outcome {
  const start = performance.now();
  const { stdout, status } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const milliseconds = performance.now() - start;
  const words = Array.from(stdout.matchAll(/^v (.*)$/gm), (match) => match[1].split(' ')).flat();
  return { milliseconds, status, numbers: words.map(Number).filter(Boolean) };
}

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}
