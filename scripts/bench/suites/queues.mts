/** The activity queues under VSIDS on real files. Flags: --conflicts N, --every N (take each Nth file). */
import { parseArgs } from 'node:util';
import type { ClauseList } from '../../../server/src/dimacs/formula';
import { Kernel } from '../../../server/src/solver/kernel/kernel';
import { OPTIONS, type OptionValues } from '../../../server/src/solver/options/table';
import { Budget, runTask, type Limits } from '../../../server/src/solver/task';
import { cpuSecondsOf } from '../cpu-time.mjs';
import { problemsIn } from '../solvers/problems.mjs';

const FLAGS = {
  conflicts: { type: 'string', default: '3000' },
  every: { type: 'string', default: '1' },
} as const;
/** A queue that takes this many times as long as the default on a file is stopped there. */
const MAX_SLOWDOWN = 10;

const ARITIES = [...new Set([OPTIONS.heapArity.default, 2, 4, 8, 16])];
const QUEUES: [string, Partial<OptionValues>][] = [
  ...ARITIES.map((heapArity): [string, Partial<OptionValues>] => [
    `heap, arity ${heapArity}`,
    { activityQueue: 'heap', heapArity },
  ]),
  ...OPTIONS.activityQueue.choices
    .slice(1)
    .map((activityQueue): [string, Partial<OptionValues>] => [activityQueue, { activityQueue }]),
];

export async function run(folder: string, flags: string[]): Promise<void> {
  const { conflicts, every } = parseArgs({ args: flags, options: FLAGS }).values;
  const times: number[][] = [];
  let seen = 0;
  for await (const { formula: cnf } of problemsIn(folder)) {
    if (seen++ % Number(every) !== 0) continue;
    // This first run also warms up the compiler and the caches.
    const timeLimit =
      MAX_SLOWDOWN * searchSeconds(cnf, QUEUES[0][1], { conflictLimit: Number(conflicts) }) + 0.05;
    times.push(
      QUEUES.map(([, options]) =>
        searchSeconds(cnf, options, { conflictLimit: Number(conflicts), timeLimit }),
      ),
    );
  }
  console.log(
    `Processor time of up to ${conflicts} conflicts on each of ${times.length} files. All queues but the scan make the same search.`,
  );
  console.table(Object.fromEntries(QUEUES.map(([label], index) => [label, summary(times, index)])));
}

function searchSeconds(cnf: ClauseList, options: Partial<OptionValues>, limits: Limits): number {
  const kernel = new Kernel({
    branching: 'vsids',
    mode: 'stable',
    simplification: false,
    localSearch: false,
    trivialPhases: false,
    ...options,
  });
  runTask(kernel.load(cnf));
  kernel.drive.propagate();
  return cpuSecondsOf(() => runTask(kernel.solve([], new Budget(limits))));
}

function summary(times: number[][], queue: number): object {
  const total = (index: number): number => times.reduce((sum, row) => sum + row[index], 0);
  const ratios = times.map((row) => row[queue] / row[0]).sort((one, other) => one - other);
  const rounded = (value: number): number => Number(value.toFixed(2));
  return {
    seconds: rounded(total(queue)),
    'to the default': rounded(total(queue) / total(0)),
    'median of the files': rounded(ratios[ratios.length >> 1]),
  };
}
