/** Calls under random assumptions on one warm solver, against a new solver for each. Flags: --match TEXT, --calls N, --assumptions N. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Formula } from '../../../server/src/dimacs/formula';
import { readFormula } from '../../../server/src/platform/files';
import { Solver } from '../../../server/src/library/solver/solver';
import { cpuSecondsOf } from '../cpu-time.mjs';

const FLAGS = {
  match: { type: 'string', default: 'linux' },
  calls: { type: 'string', default: '1000' },
  assumptions: { type: 'string', default: '3' },
} as const;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { match, calls, assumptions } = parseArgs({ args: flags, options: FLAGS }).values;
  const names = readdirSync(folder).filter((name) => name.includes(match));
  if (names.length === 0)
    throw new Error(`No file in ${folder} has "${match}" in its name. Choose others with --match.`);
  const rows: Record<string, object> = {};
  for (const name of names) {
    const { formula } = await readFormula(join(folder, name));
    rows[name] = measure(formula, randomQueries(formula.variableCount, Number(calls), Number(assumptions)));
  }
  console.log(
    `Processor seconds for ${calls} calls under ${assumptions} assumptions, loading included and parsing not`,
  );
  console.table(rows);
}

function randomQueries(variableCount: number, count: number, size: number): number[][] {
  let state = 1;
  const below = (limit: number): number => (state = (state * 48271) % 2147483647) % limit;
  return Array.from({ length: count }, () =>
    Array.from({ length: size }, () => (1 + below(variableCount)) * (below(2) ? 1 : -1)),
  );
}

function measure(formula: Formula, queries: number[][]): object {
  const newSolver = (): Solver => {
    const solver = new Solver();
    solver.addFormula(formula);
    return solver;
  };
  let solver: Solver | undefined;
  let [warm, cold, satisfiable] = [0, 0, 0];
  for (const assumptions of queries) {
    const statuses: string[] = [];
    warm += cpuSecondsOf(() => statuses.push((solver ??= newSolver()).solve({ assumptions }).status));
    cold += cpuSecondsOf(() => statuses.push(newSolver().solve({ assumptions }).status));
    if (statuses[0] !== statuses[1]) throw new Error(`The two solvers disagree under ${assumptions}.`);
    if (statuses[0] === 'sat') satisfiable++;
  }
  return {
    satisfiable,
    warm: Number(warm.toFixed(2)),
    cold: Number(cold.toFixed(2)),
    'warm / cold': Number((warm / cold).toFixed(3)),
  };
}
