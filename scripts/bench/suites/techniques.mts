/** What a change of options costs. It counts ticks, so the figures repeat exactly on any machine. */
import { parseArgs } from 'node:util';
import type { Formula } from '../../../server/src/dimacs/formula';
import { checkModel } from '../../../server/src/solver/check-model';
import { Kernel, type Status } from '../../../server/src/solver/kernel/kernel';
import { parseSettings, resolveOptions } from '../../../server/src/solver/options/resolve';
import type { OptionValues } from '../../../server/src/solver/options/table';
import { runTask } from '../../../server/src/solver/task';
import { problemsIn, type Problem } from '../solvers/problems.mjs';

const SWITCHES =
  `elimination gates subsumption vivification equivalences congruence gauss enumeration probing rephasing localSearch
  targetPhases trivialPhases shrinking reasonBumping chronological trailReuse`.split(/\s+/);

const CHOICES = ['branching=auto', 'mode=focused', 'mode=stable', 'preset=sat', 'preset=unsat'];
const OFF_BY_DEFAULT = ['sweeping', 'definitions', 'variableAddition'];
const VARIANTS = [
  ...SWITCHES.map((name) => `${name}=false`),
  ...OFF_BY_DEFAULT.map((name) => `${name}=true`),
  ...CHOICES,
];

const FLAGS = {
  /** In millions. */
  ticks: { type: 'string', default: '300' },
  seeds: { type: 'string', default: '0,1,2' },
  /** A variant to run in place of the usual ones, such as "decay=0.9 restarts=luby". */
  set: { type: 'string', multiple: true, default: VARIANTS },
} as const;

/** Millions of ticks that are added to every run in a mean, so that those of a few milliseconds do not sway it. */
const SHIFT = 5;

interface Result {
  status: Status;
  /** In millions, and twice the limit without an answer. */
  ticks: number;
}

export async function run(folder: string, flags: string[]): Promise<void> {
  const { values } = parseArgs({ args: flags, options: FLAGS });
  const variants = values.set.map((text) => ({ text, settings: parseSettings(text.trim().split(/\s+/)) }));
  const problems: Problem[] = [];
  for await (const problem of problemsIn(folder)) problems.push(problem);
  const resultsOf = (settings: object): Result[] =>
    values.seeds.split(',').flatMap((seed) => {
      const options = resolveOptions({ ...settings, seed: Number(seed) });
      return problems.map(({ formula }) => solve(formula, options, Number(values.ticks)));
    });
  const base = resultsOf({});
  console.log(`| Variant | Solved, of ${base.length} | PAR-2 | Satisfiable | Unsatisfiable |`);
  console.log('|---|---|---|---|---|');
  console.log(rowOf('default', base, base));
  for (const { text, settings } of variants) console.log(rowOf(text, resultsOf(settings), base));
}

function solve(formula: Formula, options: OptionValues, limit: number): Result {
  const kernel = new Kernel(options, { singleUse: true });
  const spent = (): number => kernel.statistics().ticks / 1e6;
  runTask(kernel.load(formula));
  kernel.begin();
  let status: Status = 'unknown';
  while (status === 'unknown' && spent() < limit) status = kernel.advance();
  if (status === 'sat') checkModel(formula, kernel.model());
  return { status, ticks: status === 'unknown' ? 2 * limit : spent() };
}

function rowOf(name: string, results: Result[], base: Result[]): string {
  const solved = results.filter(({ status }) => status !== 'unknown').length;
  const par2 = sum(results.map(({ ticks }) => ticks)) / sum(base.map(({ ticks }) => ticks));
  const ratios = [par2, meanRatio(results, base, 'sat'), meanRatio(results, base, 'unsat')];
  const cells = ratios.map((ratio) => (Number.isNaN(ratio) ? '-' : ratio.toFixed(2)));
  return `| \`${name}\` | ${solved} | ${cells.join(' | ')} |`;
}

/** The geometric mean, over the runs in which either side gave this answer. */
function meanRatio(results: Result[], base: Result[], answer: Status): number {
  const logarithms = results.flatMap(({ status, ticks }, index) =>
    status === answer || base[index].status === answer
      ? Math.log((ticks + SHIFT) / (base[index].ticks + SHIFT))
      : [],
  );
  return Math.exp(sum(logarithms) / logarithms.length);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
