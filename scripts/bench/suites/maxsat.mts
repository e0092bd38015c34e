/**
 * Runs Clausal and `clasp --opt-strategy=usc` on each WCNF file of a folder, one process at a time. Every model
 * is evaluated. An answers.tsv in the folder, with the columns file, answer and peer_s, is compared with.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parseAssignment } from '../../../server/src/dimacs/assignment';
import type { Formula } from '../../../server/src/dimacs/formula';
import { toText, writeFormula } from '../../../server/src/dimacs/write';
import { readFormula } from '../../../server/src/platform/files';
import {
  givenUpBy,
  hardPart,
  totalWeight,
  writeCost,
} from '../../../server/src/reasoning/optimising/soft-clauses';
import { modelOf } from '../../../server/src/reasoning/question';
import { checkModel } from '../../../server/src/solver/check-model';
import { findOnPath } from '../../support/commands.mjs';
import { DIST } from '../../support/paths.mjs';

interface Outcome {
  isOptimal: boolean;
  cost?: string;
  seconds: number;
  /** Until the first `o` line. */
  firstSeconds?: number;
}

interface Known {
  /** The optimum, or `<=` and the best cost known. */
  answer: string;
  peerSeconds: number;
}

interface Result {
  name: string;
  ours: Outcome;
  clasp?: Outcome;
  known?: Known;
}

const FLAGS = {
  limit: { type: 'string', default: '20' },
  seed: { type: 'string', default: '0' },
  check: { type: 'boolean' },
  alone: { type: 'boolean' },
} as const;

export async function run(folder: string, args: string[]): Promise<void> {
  const { limit, seed, check, alone } = parseArgs({ args, options: FLAGS }).values;
  const answers = answersIn(folder);
  const scratch = mkdtempSync(join(tmpdir(), 'clausal-bench-'));
  // Both get the same unpacked file, in the older format, which is the only one that clasp reads.
  const file = join(scratch, 'problem.wcnf');
  const ours = [process.execPath, join(DIST, 'cli.js'), 'solve', file, '--time-limit', limit, '--seed', seed];
  const clasp = !alone &&
    findOnPath('clasp') && ['clasp', '--opt-strategy=usc', `--time-limit=${limit}`, '--quiet=1,0', file];
  const results: Result[] = [];
  try {
    for (const name of readdirSync(folder)
      .filter((each) => /\.wcnf\b/.test(each))
      .sort()) {
      const { formula, refusal } = await readFormula(join(folder, name), { hints: false });
      if (refusal) throw new Error(`${name}: ${refusal.message}`);
      writeFileSync(file, toText(writeFormula(formula)));
      const result: Result = {
        name,
        known: answers.get(name),
        ours: await measure(check ? [...ours, '--check'] : ours, formula),
      };
      if (clasp) result.clasp = await measure(clasp, formula);
      demandAgreement(result);
      results.push(result);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  report(results, Number(limit));
}

function answersIn(folder: string): Map<string, Known> {
  const path = join(folder, 'answers.tsv');
  const [titles, ...rows] = (existsSync(path) ? readFileSync(path, 'utf8') : '')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const [file, answer, seconds] = ['file', 'answer', 'peer_s'].map((title) => titles.indexOf(title));
  return new Map(rows.map((row) => [row[file], { answer: row[answer], peerSeconds: Number(row[seconds]) }]));
}

async function measure([program, ...args]: string[], formula: Formula): Promise<Outcome> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  let output = '';
  let firstSeconds: number | undefined;
  child.stdout.setEncoding('latin1').on('data', (text: string) => {
    output += text;
    if (firstSeconds === undefined && /^o /m.test(output)) firstSeconds = elapsed();
  });
  await once(child, 'close');
  const seconds = elapsed();
  const answer = parseAssignment(output, formula);
  if (answer.error !== undefined || answer.status !== 'sat') return { isOptimal: false, seconds };
  const model = modelOf(answer.models[answer.models.length - 1].literals, formula.variableCount);
  checkModel(hardPart(formula), model);
  const cost = writeCost(formula, totalWeight(formula, givenUpBy(formula, model)));
  return { isOptimal: answer.isOptimal ?? false, cost, seconds, firstSeconds };
}

function demandAgreement({ name, ours, clasp, known }: Result): void {
  const optima = [ours, clasp].flatMap((outcome) => (outcome?.isOptimal ? [outcome.cost] : []));
  if (known && !known.answer.startsWith('<=')) optima.push(known.answer);
  const costs = [ours.cost, clasp?.cost, known?.answer.replace('<=', '')];
  if (new Set(optima).size > 1 || costs.some((cost) => Number(cost) < Number(optima[0])))
    throw new Error(
      `${name}: the optima ${optima.join(', ')} and the costs ${costs.join(', ')} do not agree.`,
    );
}

function report(results: Result[], limit: number): void {
  const rounded = (seconds = NaN): number => Number(seconds.toFixed(2));
  const shown = (outcome?: Outcome): string =>
    outcome?.cost === undefined ? '' : `${outcome.isOptimal ? '' : '<='}${outcome.cost}`;
  const rows = results.map(({ name, ours, clasp, known }) => [
    name.slice(0, 32),
    {
      cost: shown(ours),
      s: rounded(ours.seconds),
      'first s': rounded(ours.firstSeconds),
      clasp: shown(clasp),
      'clasp s': rounded(clasp?.seconds),
      table: known?.answer,
      'table s': known?.peerSeconds,
    },
  ]);
  console.table(Object.fromEntries(rows));
  for (const solver of ['ours', 'clasp'] as const) {
    const outcomes = results.flatMap((result) => result[solver] ?? []);
    const solved = outcomes.filter(({ isOptimal }) => isOptimal);
    const total = solved.reduce(
      (sum, { seconds }) => sum + seconds,
      2 * limit * (outcomes.length - solved.length),
    );
    if (outcomes.length > 0)
      console.log(
        `${solver === 'ours' ? 'Clausal' : solver}: ${solved.length} of ${outcomes.length} optima, PAR-2 ${rounded(total / outcomes.length)} s.`,
      );
  }
  const shared = results.filter(({ known }) => Number.isFinite(known?.peerSeconds));
  const [own, table] = [
    ({ ours }: Result) => ours.seconds,
    ({ known }: Result) => known?.peerSeconds ?? 0,
  ].map((secondsOf) => rounded(shared.reduce((sum, result) => sum + secondsOf(result), 0)));
  const solved = shared.filter(({ ours }) => ours.isOptimal).length;
  if (shared.length > 0)
    console.log(
      `Of the ${shared.length} files that the table's peers solve in ${table} s, Clausal solves ${solved} in ${own} s.`,
    );
}
