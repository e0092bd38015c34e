/** Solves each file of a folder with a proof, and times the check of each refutation against its solve. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Formula } from '../../../server/src/dimacs/formula';
import { readFormula } from '../../../server/src/platform/files';
import { toPlainCnf } from '../../../server/src/solver/encoding/plain-cnf';
import { Kernel } from '../../../server/src/solver/kernel/kernel';
import { checkProof } from '../../../server/src/solver/proof/check';
import { ProofStore } from '../../../server/src/solver/proof/store';
import { Budget, runTask } from '../../../server/src/solver/task';

const SOLVE_SECONDS = 20;
const PROOF_MEGABYTES = 2048;

interface Row {
  'solve s': number;
  'check s': number;
  ratio: number;
  'proof MB': number;
  lemmas: number;
  core: number;
}

export async function run(folder: string): Promise<void> {
  const rows: Record<string, Row> = {};
  for (const name of readdirSync(folder).sort()) {
    const { formula, refusal } = await readFormula(join(folder, name), { hints: false });
    const row = refusal ? undefined : measure(name, formula);
    if (row) rows[name.slice(0, 40)] = row;
  }
  const ratios = Object.values(rows)
    .map(({ ratio }) => ratio)
    .sort((one, other) => one - other);
  if (ratios.length === 0) throw new Error(`No file in ${folder} was refuted within ${SOLVE_SECONDS} s.`);
  const median = (ratios[(ratios.length - 1) >> 1] + ratios[ratios.length >> 1]) / 2;
  console.table(rows);
  console.log(
    `${ratios.length} proofs verified. Check / solve: median ${rounded(median)}, worst ${ratios.at(-1)}.`,
  );
}

/** Undefined unless the formula is refuted in time. Neither time includes parsing. */
function measure(name: string, formula: Formula): Row | undefined {
  const clauses = toPlainCnf(formula);
  const store = new ProofStore(PROOF_MEGABYTES);
  const start = performance.now();
  const kernel = new Kernel({}, { onProof: store.append, singleUse: true });
  runTask(kernel.load(clauses));
  if (runTask(kernel.solve([], new Budget({ timeLimit: SOLVE_SECONDS }))) !== 'unsat') return undefined;
  const solved = performance.now();
  const result = runTask(checkProof(clauses, store));
  const checked = performance.now();
  if (result.status !== 'verified') throw new Error(`${name}: ${result.message}`);
  return {
    'solve s': rounded((solved - start) / 1000),
    'check s': rounded((checked - solved) / 1000),
    ratio: rounded((checked - solved) / (solved - start)),
    'proof MB': rounded(store.byteCount / 1e6),
    lemmas: result.checkedLemmas,
    core: result.core.length,
  };
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}
