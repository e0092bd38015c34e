import { withCommas } from '../../dimacs/text';
import { Contest } from '../../runs/compare/contest';
import { configurationsOf } from '../../runs/compare/configurations';
import { VERDICT_WORDS, type Status } from '../../protocol/run';
import type { Comparison, Contestant, Sample } from '../../protocol/search';
import { PRESET_NAMES } from '../../solver/options/presets';
import { interruption } from '../terminal/interrupt';
import { EXIT_CODES, printComment, printError, printJson, printStatus } from '../terminal/output';
import { withProgress } from '../terminal/progress';
import { readQuestion, settingsOf, SOLVING_FLAGS } from '../solving';
import type { Invocation, Subcommand } from '../usage/subcommand';

const DEFAULT_TIME_LIMIT = 20;
const FAILURE_EXIT_CODE = 1;

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    presets: {
      value: 'NAMES',
      help: 'Compare these presets, such as default,sat (with nothing else to compare: all)',
    },
    seeds: { value: 'LIST', help: 'Compare these seeds, such as 1,5,9 or 1-4' },
    vary: {
      value: 'OPTION=VALUES',
      help: 'Compare these values, such as restarts=luby,lbd; may be repeated',
    },
    jobs: { value: 'N', help: 'Run at most this many at once (default, and at most: one a core)' },
    ...SOLVING_FLAGS,
    'time-limit': {
      value: 'SECONDS',
      help: `Stop each configuration after this time (default ${DEFAULT_TIME_LIMIT})`,
    },
  },
  notes:
    'Runs every combination of the values to compare; --preset, --seed and --set apply to all. Prints a table as comments, the flags of the fastest configuration, and the "s" line. JSON: {status, timeLimit, winner?, configurations: [{label, settings, status, seconds, message?, samples}]}, where "winner" is an index from 0. Exits with 10 if satisfiable, 20 if not, 0 if undecided, and 1 if all fail.',
  undecidedJson: () => ({ configurations: [] }),
  async run(invocation) {
    const configurations = configurationsOf(variationsOf(invocation));
    const parallel = invocation.integer('jobs', 1);
    const { formula, question } = await readQuestion(invocation);
    const contest = new Contest(formula, {
      configurations,
      settings: settingsOf(invocation),
      timeLimit: invocation.seconds('time-limit') ?? DEFAULT_TIME_LIMIT,
      conflictLimit: invocation.integer('conflict-limit'),
      assumptions: question.assumptions,
      memoryMegabytes: question.memoryMegabytes,
      parallel,
      signal: interruption,
    });
    const comparison = await withProgress(
      () => progressOf(contest.comparison),
      () => contest.run(),
    );
    const { contestants } = comparison;
    for (const { label, state, message } of contestants)
      if (state === 'failed') printError(`${label}: ${message}`);
    if (invocation.has('json')) printJson(asJson(comparison, contest.histories));
    else printComparison(comparison);
    return contestants.every(({ state }) => state === 'failed')
      ? FAILURE_EXIT_CODE
      : EXIT_CODES[statusOf(comparison)];
  },
};

function variationsOf(invocation: Invocation): string[] {
  const named = (flag: string, option: string): string[] =>
    invocation.has(flag) ? [`${option}=${invocation.texts(flag).join()}`] : [];
  const variations = [...named('presets', 'preset'), ...invocation.texts('vary'), ...named('seeds', 'seed')];
  return variations.length > 0 ? variations : [`preset=${PRESET_NAMES.join()}`];
}

function progressOf({ contestants }: Comparison): string {
  const running = contestants.filter(({ state }) => state === 'running');
  const done = contestants.filter(({ state }) => state !== 'waiting').length - running.length;
  return `${done} of ${contestants.length} done; running ${running.map(({ label }) => label).join(', ')}`;
}

function statusOf({ contestants, winner }: Comparison): Status {
  return winner === undefined ? 'unknown' : contestants[winner].state === 'sat' ? 'sat' : 'unsat';
}

function asJson(comparison: Comparison, histories: Sample[][]): object {
  const configurations = comparison.contestants.map(({ label, settings, state, seconds, message }, index) => {
    return { label, settings, status: state, seconds, message, samples: histories[index] };
  });
  return {
    status: statusOf(comparison),
    timeLimit: comparison.timeLimit,
    winner: comparison.winner,
    configurations,
  };
}

function printComparison(comparison: Comparison): void {
  const { contestants, winner } = comparison;
  const rows = [
    ['Configuration', 'Answer', 'Seconds', 'Conflicts', 'Decisions', 'Propagations', 'Restarts'],
    ...contestants.map(rowOf),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    printComment(
      row
        .map((cell, column) => (column < 2 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
        .join('  '),
    );
  if (interruption.aborted) printComment('Partial: the comparison was stopped.');
  if (winner !== undefined) {
    const flags = Object.entries(contestants[winner].settings).map(([name, value]) =>
      name === 'preset' || name === 'seed' ? `--${name} ${value}` : `--set ${name}=${value}`,
    );
    printComment(`Fastest: ${flags.join(' ')}`);
  }
  printStatus(statusOf(comparison));
}

function rowOf({ label, state, seconds, latest }: Contestant): string[] {
  const answer =
    state === 'sat' || state === 'unsat' || state === 'unknown' ? VERDICT_WORDS[state] : 'Failed';
  const counters = [latest?.conflicts, latest?.decisions, latest?.propagations, latest?.restarts];
  return [
    label,
    answer,
    seconds.toFixed(3),
    ...counters.map((count) => (count === undefined ? '-' : withCommas(count))),
  ];
}
