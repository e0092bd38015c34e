/**
 * `clausal count` on each file of the folder's answers.tsv, beside the peer's time that the table gives. Flags:
 * --limit SECONDS, --check, and --pins FILE to time instead how the editor's count and shares follow a pin.
 */
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readRational } from '../../../server/src/dimacs/exact-numbers';
import { readFormula } from '../../../server/src/platform/files';
import { Reasoner } from '../../../server/src/reasoning/reasoner';
import { runTask } from '../../../server/src/solver/task';
import { DIST } from '../../support/paths.mjs';
import { measure } from '../solvers/contestants.mjs';

const FLAGS = {
  limit: { type: 'string', default: '20' },
  check: { type: 'boolean', default: false },
  pins: { type: 'string' },
} as const;
const PIN_COUNT = 50;

export async function run(folder: string, flags: string[]): Promise<void> {
  const { limit, check, pins } = parseArgs({ args: flags, options: FLAGS }).values;
  if (pins) return followPins(resolve(folder, pins));
  const [header, ...lines] = readFileSync(join(folder, 'answers.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const rows: Record<string, object> = {};
  let [ours, peers, solved] = [0, 0, 0];
  for (const line of lines) {
    const { file, answer, peer_s: peer } = Object.fromEntries(header.map((name, at) => [name, line[at]]));
    const command = [
      process.execPath,
      join(DIST, 'cli.js'),
      'count',
      join(folder, file),
      ...(check ? ['--check'] : []),
    ];
    const { seconds, megabytes, output } = measure(command, Number(limit));
    const count = /^c s exact arb \w+ (.*)/m.exec(output)?.[1];
    if (count !== undefined && !agree(count, answer))
      throw new Error(`${file}: counted ${count}, not ${answer}.`);
    rows[file.slice(0, 40)] = {
      result: count === undefined ? 'unfinished' : /^c Checked/m.test(output) ? 'checked' : 'right',
      seconds: Number(seconds.toFixed(2)),
      'peer s': Number(peer),
      MB: Math.round(megabytes),
    };
    ours += seconds;
    peers += Number(peer);
    solved += Number(count !== undefined);
  }
  console.table(rows);
  console.log(
    `${solved} of ${lines.length} in ${ours.toFixed(1)} s, against ${peers.toFixed(1)} s for the fastest peer on each`,
  );
}

/** Whole counts must be equal, and weighted ones agree to 12 digits. */
function agree(count: string, answer: string): boolean {
  const [a, b] = [readRational(count), readRational(answer)];
  if (/^\d+$/.test(answer) || !a || !b) return count === answer;
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  return left === right || (right !== 0n && ((left - right) * 10n ** 12n) / right === 0n);
}

/** What a run does at each pin: a new model, the count, and all shares. */
async function followPins(file: string): Promise<void> {
  const { formula } = await readFormula(file);
  let reasoner = new Reasoner(formula);
  let shares = runTask(reasoner.counter.shares());
  const times: number[] = [];
  while (shares instanceof Float64Array && times.length < PIN_COUNT) {
    const open = [...shares.entries()].filter(([, share]) => share > 0 && share < 1);
    if (open.length === 0) break;
    const pin = open[(times.length * 7919) % open.length][0] * (times.length % 2 ? -1 : 1);
    const start = performance.now();
    reasoner = reasoner.withAssumptions({ assumptions: [...reasoner.assumptions, pin] });
    runTask(reasoner.verdict());
    shares = runTask(reasoner.counter.shares());
    times.push(performance.now() - start);
  }
  if (times.length === 0) throw new Error('The file has no variable to pin.');
  times.sort((one, other) => one - other);
  const [median, most] = [times[times.length >> 1], times[times.length - 1]].map((time) => time.toFixed(1));
  console.log(
    `A new model, the count and all shares after each of ${times.length} pins: median ${median} ms, at most ${most} ms`,
  );
}
