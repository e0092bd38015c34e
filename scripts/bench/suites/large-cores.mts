/**
 * How many of a folder's unsatisfiable files get a minimal core within a time limit (`--limit SECONDS`).
 * `--threads N` is passed on, and `--cli PATH` measures another build of the command.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../../support/paths.mjs';

interface Answer {
  status: string;
  cores: { constraints: number[]; isMinimal: boolean; isChecked: boolean }[];
}

export async function run(folder: string, flags: string[]): Promise<void> {
  const options = {
    limit: { type: 'string', default: '15' },
    threads: { type: 'string' },
    cli: { type: 'string', default: join(ROOT, 'dist', 'cli.js') },
  } as const;
  const { limit, threads, cli } = parseArgs({ args: flags, options }).values;
  const rows = [];
  for (const file of readdirSync(folder).filter((name) => /\.cnf(\.xz)?$/.test(name))) {
    const start = performance.now();
    const command = [cli, 'core', join(folder, file), '--json', '--time-limit', limit];
    if (threads) command.push('--threads', threads);
    const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 });
    const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
    const { status, cores } = JSON.parse(stdout) as Answer;
    const [core] = cores;
    const isMinimal = Boolean(core?.isMinimal && core.isChecked);
    if (status !== 'sat') rows.push({ file, status, core: core?.constraints.length, isMinimal, seconds });
  }
  console.table(rows);
  const count = rows.filter(({ isMinimal }) => isMinimal).length;
  console.log(`A checked minimal core came within ${limit} s on ${count} of ${rows.length} files.`);
}
