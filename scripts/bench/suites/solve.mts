/** The built command line, on each number of threads, against the peers on PATH: one process at a time, interleaved. */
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

/** One solver's outcomes, by seed and then by file. */
interface Runs {
  name: string;
  seeds: Outcome[][];
}

const FLAGS = {
  limit: { type: 'string', default: '20' },
  seeds: { type: 'string', default: '0' },
  peers: { type: 'string', default: PEER_NAMES.join() },
  threads: { type: 'string', default: '1' },
  /** Counts the check of each of our proofs in. One that fails it counts as no answer. */
  check: { type: 'boolean', default: false },
} as const;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { values } = parseArgs({ args: flags, options: FLAGS });
  const limit = Number(values.limit);
  const solvers = [
    ...values.threads.split(',').map((count) => ours(count, values.seeds.split(','), values.check)),
    ...peersOnPath(values.peers.split(',')).map((peer) => ({ name: peer.name, contestants: [peer] })),
  ];
  const contestants = solvers.flatMap((solver) => solver.contestants);
  const results: Results = new Map(contestants.map(({ name }) => [name, []]));
  const names: string[] = [];
  console.log(line('Seconds, and peak MB', [...results.keys()]));
  for await (const problem of problemsIn(folder)) {
    const outcomes = await race(problem, contestants, limit);
    names.push(problem.name);
    contestants.forEach(({ name }, index) => results.get(name)?.push(outcomes[index]));
    console.log(line(problem.name, outcomes.map(describe)));
  }
  const runs = solvers.map(({ name, contestants }) => ({
    name,
    seeds: contestants.map((each) => results.get(each.name) ?? []),
  }));
  summarize(runs, names, limit);
  plot(new Map(runs.map(({ name, seeds }) => [name, seeds[0]])), limit);
}

function ours(
  threads: string,
  seeds: string[],
  checks: boolean,
): { name: string; contestants: Contestant[] } {
  const flags = [...(threads === '1' ? [] : ['--threads', threads]), ...(checks ? ['--check'] : [])];
  return {
    name: threads === '1' ? 'clausal' : `clausal ×${threads}`,
    contestants: seeds.map((seed) => ({
      name: `×${threads} seed ${seed}`,
      command: (file) => [...clausal(seed).command(file), ...flags],
    })),
  };
}

async function race(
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

/** Each figure is a mean over the solver's seeds. The typical time counts the files that some solver finishes. */
function summarize(runs: Runs[], names: string[], limit: number): void {
  const aside = setAside(names);
  const isDecided = (file: number): boolean =>
    runs.some(({ seeds }) => seeds.some((each) => isSolved(each[file])));
  const all = [...names.keys()];
  const parts = {
    all,
    tuning: all.filter((file) => !aside.has(names[file])),
    'set aside': all.filter((file) => aside.has(names[file])),
  };
  const rows = Object.entries(parts).flatMap(([part, files]) => {
    const decided = files.filter(isDecided);
    const typical = (each: Runs): number => typicalTime(outcomesOn(decided, each), limit);
    return (decided.length === 0 ? [] : runs).map((each) => {
      const outcomes = outcomesOn(files, each);
      const times = outcomes.map((outcome) => (isSolved(outcome) ? outcome.seconds : 2 * limit));
      return {
        files: `${part} (${files.length})`,
        solver: each.name,
        solved: Number((solvedTimes(outcomes).length / each.seeds.length).toFixed(1)),
        'typical time': Number(typical(each).toFixed(2)),
        [`${runs[0].name} / it`]: Number((typical(runs[0]) / typical(each)).toFixed(2)),
        [`it / ${runs[0].name}`]: Number((typical(each) / typical(runs[0])).toFixed(2)),
        'PAR-2': Math.round(times.reduce((sum, time) => sum + time) / each.seeds.length),
        'peak MB': Math.round(Math.max(...outcomes.map(({ megabytes }) => megabytes))),
      };
    });
  });
  console.table(rows);
  const node = measure([process.execPath, '-e', '0'], limit).megabytes;
  console.log(`Node alone takes ${Math.round(node)} MB. Every model was checked, and no two answers differ.`);
}

function outcomesOn(files: number[], { seeds }: Runs): Outcome[] {
  return seeds.flatMap((outcomes) => files.map((file) => outcomes[file]));
}

function plot(results: Results, limit: number): void {
  const path = join(CACHE, 'cactus.svg');
  const times = new Map([...results].map(([name, outcomes]) => [name, solvedTimes(outcomes)]));
  writeFileSync(path, cactusPlot(times, [...results.values()][0].length, limit));
  console.log(`The cactus plot is in ${path}`);
}
