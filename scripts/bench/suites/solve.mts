/** The built command line against the peers on PATH, one process at a time and interleaved. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readBytes } from '../../../server/src/platform/files';
import { CACHE } from '../../support/paths.mjs';
import { cactusPlot } from '../solvers/cactus.mjs';
import {
  clausal,
  compete,
  isSolved,
  measure,
  PEER_NAMES,
  peersOnPath,
  typicalTime,
  type Contestant,
  type Outcome,
} from '../solvers/contestants.mjs';
import { problemsIn, setAside, type Problem } from '../solvers/problems.mjs';

type Results = Map<string, Outcome[]>;

const FLAGS = {
  limit: { type: 'string', default: '20' },
  seeds: { type: 'string', default: '0' },
  peers: { type: 'string', default: PEER_NAMES.join() },
} as const;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { values } = parseArgs({ args: flags, options: FLAGS });
  const limit = Number(values.limit);
  const contestants = [...values.seeds.split(',').map(clausal), ...peersOnPath(values.peers.split(','))];
  const results: Results = new Map(contestants.map(({ name }) => [name, []]));
  const names: string[] = [];
  console.log(line('Seconds, and peak MB', [...results.keys()]));
  for await (const problem of problemsIn(folder)) {
    const outcomes = await race(problem, contestants, limit);
    names.push(problem.name);
    contestants.forEach(({ name }, index) => results.get(name)?.push(outcomes[index]));
    console.log(line(problem.name, outcomes.map(describe)));
  }
  summarize(results, limit);
  summarizeTypical(results, names, limit);
  plot(results, limit);
}

export async function race(
  { name, path, formula }: Problem,
  contestants: Contestant[],
  limit: number,
): Promise<Outcome[]> {
  const scratch = mkdtempSync(join(tmpdir(), 'clausal-bench-'));
  try {
    const file = join(scratch, 'formula.cnf');
    const bytes = Buffer.from(await readBytes(path));
    const satlibTrailer = bytes.indexOf('\n%');
    writeFileSync(file, satlibTrailer < 0 ? bytes : bytes.subarray(0, satlibTrailer + 1));
    const outcomes = contestants.map((contestant) => compete(contestant, file, formula, limit));
    const answers = new Set(outcomes.map(({ status }) => status));
    if (answers.has('sat') && answers.has('unsat')) throw new Error(`The solvers disagree on ${name}.`);
    return outcomes;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function describe({ status, seconds, megabytes }: Outcome): string {
  return `${status === 'unknown' ? '-' : seconds.toFixed(2)} ${megabytes.toFixed(0).padStart(4)}`;
}

function line(title: string, cells: string[]): string {
  return title.slice(0, 40).padEnd(40) + cells.map((cell) => cell.padStart(13)).join('');
}

function solvedTimes(outcomes: Outcome[]): number[] {
  return outcomes.filter(isSolved).map(({ seconds }) => seconds);
}

function summarize(results: Results, limit: number): void {
  const par2 = (outcomes: Outcome[]): number =>
    outcomes.reduce((sum, { status, seconds }) => sum + (status === 'unknown' ? 2 * limit : seconds), 0);
  const ours = [...results].filter(([name]) => !PEER_NAMES.includes(name)).map(([, outcomes]) => outcomes);
  const mean = par2(ours.flat()) / ours.length;
  const node = measure([process.execPath, '-e', '0'], limit).megabytes;
  const rows = [...results].map(([name, outcomes]) => {
    const memoryRatios = ours.flatMap((each) =>
      each.map(({ megabytes }, file) => (megabytes - node) / outcomes[file].megabytes),
    );
    const ratios = {
      'our mean PAR-2 / its': Number((mean / par2(outcomes)).toFixed(2)),
      "our MB less Node's / its, worst file": Number(Math.max(...memoryRatios).toFixed(2)),
    };
    const peak = Math.round(Math.max(...outcomes.map(({ megabytes }) => megabytes)));
    const row = {
      solved: solvedTimes(outcomes).length,
      'PAR-2': Math.round(par2(outcomes)),
      'peak MB': peak,
    };
    return [name, PEER_NAMES.includes(name) ? { ...row, ...ratios } : row];
  });
  console.table(Object.fromEntries(rows));
  console.log(`Node alone takes ${Math.round(node)} MB. Every model was checked, and no two answers differ.`);
}

/** Over the files that some solver finishes. Our seeds count as one solver, with its mean number solved. */
function summarizeTypical(results: Results, names: string[], limit: number): void {
  const aside = setAside(names);
  const decided = [...names.keys()].filter((file) =>
    [...results.values()].some((each) => isSolved(each[file])),
  );
  const parts = {
    all: decided,
    tuning: decided.filter((file) => !aside.has(names[file])),
    'set aside': decided.filter((file) => aside.has(names[file])),
  };
  const ours = [...results].filter(([name]) => !PEER_NAMES.includes(name)).map(([, outcomes]) => outcomes);
  const peers = [...results].filter(([name]) => PEER_NAMES.includes(name));
  const rows = Object.entries(parts).flatMap(([part, files]) => {
    const figuresOf = (runs: Outcome[][]): { solved: number; typical: number } => {
      const outcomes = runs.flatMap((each) => files.map((file) => each[file]));
      return {
        solved: outcomes.filter(isSolved).length / runs.length,
        typical: typicalTime(outcomes, limit),
      };
    };
    const rowOf = (solver: string, runs: Outcome[][]): object => {
      const { solved, typical } = figuresOf(runs);
      return {
        files: `${part} (${files.length})`,
        solver,
        solved: Number(solved.toFixed(1)),
        'typical time': Number(typical.toFixed(2)),
        'ours / its': Number((figuresOf(ours).typical / typical).toFixed(2)),
      };
    };
    return files.length === 0
      ? []
      : [rowOf('clausal', ours), ...peers.map(([name, each]) => rowOf(name, [each]))];
  });
  console.table(rows);
}

function plot(results: Results, limit: number): void {
  const path = join(CACHE, 'cactus.svg');
  const times = new Map([...results].map(([name, outcomes]) => [name, solvedTimes(outcomes)]));
  writeFileSync(path, cactusPlot(times, [...results.values()][0].length, limit));
  console.log(`The cactus plot is in ${path}`);
}
