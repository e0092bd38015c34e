/** What further threads gain: the built command line on each number of threads, by wall-clock time. */
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { clausal, isSolved, typicalTime, type Contestant, type Outcome } from '../solvers/contestants.mjs';
import { problemsIn } from '../solvers/problems.mjs';
import { race } from './solve.mjs';

const FLAGS = {
  limit: { type: 'string', default: '20' },
  seeds: { type: 'string', default: '0' },
  threads: { type: 'string', default: '1,2' },
  /** Counts the check of each proof in. A proof that fails it counts as no answer. */
  check: { type: 'boolean', default: false },
} as const;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { values } = parseArgs({ args: flags, options: FLAGS });
  const limit = Number(values.limit);
  const counts = values.threads.split(',');
  const races: Outcome[][] = [];
  console.log(`Seconds on ${counts.join(', ')} threads, with ${availableParallelism()} cores`);
  for await (const problem of problemsIn(folder)) {
    for (const seed of values.seeds.split(',')) {
      const contestants = counts.map((count) => onThreads(clausal(seed), count, values.check));
      const outcomes = await race(problem, contestants, limit);
      const cells = outcomes.map((outcome) =>
        (isSolved(outcome) ? outcome.seconds.toFixed(2) : '-').padStart(8),
      );
      console.log(`${problem.name.slice(0, 40).padEnd(40)} seed ${seed}${cells.join('')}`);
      races.push(outcomes);
    }
  }
  const decided = races.filter((outcomes) => outcomes.some(isSolved));
  const typical = (column: number): number =>
    typicalTime(
      decided.map((outcomes) => outcomes[column]),
      limit,
    );
  console.table(
    counts.map((threads, column) => ({
      threads,
      solved: races.filter((outcomes) => isSolved(outcomes[column])).length,
      'typical time': Number(typical(column).toFixed(2)),
      'to the first': Number((typical(column) / typical(0)).toFixed(2)),
      'peak MB': Math.round(Math.max(...races.map((outcomes) => outcomes[column].megabytes))),
    })),
  );
}

function onThreads({ name, command }: Contestant, count: string, checks: boolean): Contestant {
  return { name, command: (file) => [...command(file), '--threads', count, ...(checks ? ['--check'] : [])] };
}
