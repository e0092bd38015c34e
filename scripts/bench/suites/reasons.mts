/**
 * The verdict, the reason and the core of each unsatisfiable file of a folder, by the command line. A table
 * `reasons.tsv` in the folder may give each file's `key`, a constraint that every core holds.
 * With `--cost` it measures instead what the attempt to refute by structure adds to a solve.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { ReasonNode, ReasonTree } from '../../../server/src/index';
import { ROOT } from '../../support/paths.mjs';

function timed(...words: string[]): { seconds: number; stdout: string; status: number | null } {
  const start = performance.now();
  const command = [join(ROOT, 'dist', 'cli.js'), ...words];
  const { stdout, status } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { seconds: Number(((performance.now() - start) / 1000).toFixed(2)), stdout, status };
}

function keysIn(folder: string): Map<string, number> {
  const path = join(folder, 'reasons.tsv');
  if (!existsSync(path)) return new Map();
  const [head, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return new Map(rows.map((row) => [row[0], Number(row[head.indexOf('key')])]));
}

function citedBy({ constraints, children }: ReasonNode): number[] {
  return constraints.concat(children.flatMap(citedBy));
}

function measureReasons(folder: string, files: string[], limit: string): void {
  const keys = keysIn(folder);
  const rows = files.map((file) => {
    const run = (...words: string[]): ReturnType<typeof timed> =>
      timed(...words, join(folder, file), '--time-limit', limit);
    const [solved, told, cored] = [run('solve'), run('explain'), run('core', '--json')];
    const { reason } = JSON.parse(run('explain', '--json', '--no-steps').stdout) as {
      reason?: ReasonTree;
    };
    const [core] = (JSON.parse(cored.stdout) as { cores: { constraints: number[]; isMinimal: boolean }[] })
      .cores;
    const cited = new Set(reason ? citedBy(reason) : []);
    return {
      file,
      solve: solved.status === 20 ? solved.seconds : 'no verdict',
      explain: told.seconds,
      kind: reason?.isChecked ? reason.kind : 'none',
      words: told.stdout.trim().split(/\s+/).length,
      core: cored.seconds,
      isMinimal: core?.isMinimal,
      holdsKey: keys.has(file) ? core?.constraints.includes(keys.get(file) ?? 0) : undefined,
      notInReason: core?.constraints.filter((constraint) => !cited.has(constraint)).length,
    };
  });
  console.table(rows);
}

/** Two runs of one search differ by more than the attempt costs, so it is timed within a single run. */
function measureCost(folder: string, files: string[], limit: string): void {
  const rows = files.map((file) => {
    const { seconds, stdout } = timed('solve', join(folder, file), '--time-limit', limit, '--statistics');
    return {
      file: file.slice(0, 40),
      seconds,
      attempt: Number(/^c structureSeconds: (\S+)/m.exec(stdout)?.[1]),
    };
  });
  console.table(rows);
  const [whole, attempt] = (['seconds', 'attempt'] as const).map((key) =>
    rows.reduce((sum, row) => sum + row[key], 0),
  );
  console.log(
    `The attempt took ${attempt.toFixed(1)} s of ${whole.toFixed(1)} s: ${((100 * attempt) / whole).toFixed(1)}%.`,
  );
}

export async function run(folder: string, flags: string[]): Promise<void> {
  const options = { limit: { type: 'string', default: '10' }, cost: { type: 'boolean' } } as const;
  const { limit, cost } = parseArgs({ args: flags, options }).values;
  const files = readdirSync(folder).filter((name) => /\.[cx]nf(\.xz)?$/.test(name));
  (cost ? measureCost : measureReasons)(folder, files, limit);
}
