/** `clausal solve` beside `cadical` on generated formulas, from a tiny one to 5 million clauses. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFormula } from '../../../server/src/platform/files';
import { writeAtomically } from '../../../server/src/platform/node/files/write-atomically';
import { buriedFormula, easyFormula } from '../generated-files.mjs';
import { clausal, compete, measure, peersOnPath } from '../solvers/contestants.mjs';

const SIZES = [500_000, 5_000_000];
const BURYING_SIZES = [0, 1_000_000];
const LIMIT_SECONDS = 300;
const START_RUNS = 21;

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'clausal-scale-'));
  try {
    const file = join(folder, 'easy.cnf');
    await writeAtomically(file, easyFormula(10));
    compareStarts(file);
    const rows: Record<string, Record<string, number>> = {};
    for (const size of SIZES) {
      await writeAtomically(file, easyFormula(size));
      rows[`${size.toLocaleString('en')} clauses`] = await compareSolves(file, 'sat');
    }
    for (const size of BURYING_SIZES) {
      await writeAtomically(file, buriedFormula(size));
      rows[`a hard part after ${size.toLocaleString('en')}`] = await compareSolves(file, 'unsat');
    }
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compareStarts(file: string): void {
  const commands = [clausal('0').command(file), [process.execPath, '-e', '0']];
  const runs = Array.from({ length: START_RUNS }, () =>
    commands.map((command) => measure(command, LIMIT_SECONDS).seconds),
  );
  const [ours, bare] = commands.map(
    (_, index) => 1000 * runs.map((times) => times[index]).sort((one, other) => one - other)[START_RUNS >> 1],
  );
  console.log(
    `A tiny file: ${ours.toFixed(0)} ms, against ${bare.toFixed(0)} ms for node -e 0 (medians of ${START_RUNS})`,
  );
}

async function compareSolves(file: string, expected: 'sat' | 'unsat'): Promise<Record<string, number>> {
  const { formula } = await readFormula(file, { hints: false });
  const row: Record<string, number> = {};
  for (const contestant of [clausal('0'), ...peersOnPath(['cadical'])]) {
    const { status, seconds, megabytes } = compete(contestant, file, formula, LIMIT_SECONDS);
    const [name] = contestant.name.split(' ');
    if (status !== expected) throw new Error(`${name} answered ${status}, not ${expected}.`);
    row[`${name} s`] = Number(seconds.toFixed(2));
    row[`${name} MB`] = Math.round(megabytes);
  }
  return row;
}
