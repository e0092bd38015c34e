/** What switching off each technique costs. It counts ticks, so the figures repeat exactly on any machine. */
import { parseArgs } from 'node:util';
import type { Formula } from '../../../server/src/dimacs/formula';
import { checkModel } from '../../../server/src/solver/check-model';
import { Kernel, type Status } from '../../../server/src/solver/kernel/kernel';
import type { OptionValues } from '../../../server/src/solver/options/table';
import { runTask } from '../../../server/src/solver/task';
import { problemsIn, type Problem } from '../solvers/problems.mjs';

const SWITCHES =
  `elimination gates subsumption vivification equivalences congruence probing rephasing localSearch
  targetPhases trivialPhases shrinking reasonBumping chronological trailReuse`.split(/\s+/);

const VARIANTS: Record<string, Partial<OptionValues>> = {
  default: {},
  'seed=1': { seed: 1 },
  'mode=focused': { mode: 'focused' },
  'mode=stable': { mode: 'stable' },
  'branching=auto': { branching: 'auto' },
  ...Object.fromEntries(SWITCHES.map((name) => [`${name}=false`, { [name]: false }])),
};

const FLAGS = {
  /** In millions. */
  ticks: { type: 'string', default: '150' },
  /** A pattern for the names of the variants to run. */
  only: { type: 'string', default: '' },
} as const;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { values } = parseArgs({ args: flags, options: FLAGS });
  const limit = Number(values.ticks);
  const problems: Problem[] = [];
  for await (const problem of problemsIn(folder)) problems.push(problem);
  console.log(`| Variant | Solved, of ${problems.length} | PAR-2, million ticks |\n|---|---|---|`);
  for (const [name, options] of Object.entries(VARIANTS)) {
    if (!new RegExp(values.only).test(name)) continue;
    const costs = problems.map(({ formula }) => ticksToSolve(formula, options, limit));
    const par2 = costs.reduce((sum: number, cost) => sum + (cost ?? 2 * limit), 0);
    console.log(
      `| \`${name}\` | ${costs.filter((cost) => cost !== undefined).length} | ${Math.round(par2)} |`,
    );
  }
}

function ticksToSolve(formula: Formula, options: Partial<OptionValues>, limit: number): number | undefined {
  const kernel = new Kernel(options);
  const spent = (): number => kernel.statistics().ticks / 1e6;
  runTask(kernel.load(formula));
  kernel.begin();
  let status: Status = 'unknown';
  while (status === 'unknown' && spent() < limit) status = kernel.advance();
  if (status === 'sat') checkModel(formula, kernel.model());
  return status === 'unknown' ? undefined : spent();
}
