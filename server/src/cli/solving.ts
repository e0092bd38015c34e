/** What all solving subcommands share: their flags, and the question that these ask about FILE. */
import { parseAssumptions } from '../dimacs/assumptions';
import type { Formula } from '../dimacs/formula';
import { MAX_THREADS, type Question, type Threads } from '../reasoning/question';
import { Reasoner } from '../reasoning/reasoner';
import { expandPreset, parseSettings, type SolverOptions } from '../solver/options/resolve';
import { PRESETS } from '../solver/options/presets';
import { Budget } from '../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../solver/webassembly';
import { catchInterrupts, interrupt, interruption } from './terminal/interrupt';
import { loadFormula } from './load';
import { JSON_FLAG, Refused, type Flag, type Invocation } from './usage/subcommand';

export const SOLVING_FLAGS = {
  assume: {
    value: 'LITERALS',
    help: 'Take these to be true, by number or name: "1 -2 Rain -\\"Keep Warm\\""',
  },
  'time-limit': { value: 'SECONDS', help: 'Stop after this time, reading included' },
  'conflict-limit': { value: 'N', help: 'Stop after this many conflicts' },
  'memory-limit': {
    value: 'MB',
    help: `The most memory for the formula, and for the solver; half of it for a proof (default ${MAX_MEMORY_MEGABYTES})`,
  },
  seed: { value: 'N', help: 'The seed of all random choices' },
  preset: { value: 'NAME', help: `A bundle of options: ${Object.keys(PRESETS).join(', ')}` },
  set: { value: 'OPTION=VALUE', help: 'Set a solver option; may be repeated. "clausal options" lists them' },
  ...JSON_FLAG,
} satisfies Record<string, Flag>;

export const THREADS_FLAG = {
  threads: { value: 'N', help: 'Search on N threads, or on every core with auto (default 1)' },
} satisfies Record<string, Flag>;

export const EXTERNAL_FOLDER_FLAG = {
  'external-folder': { value: 'PATH', help: 'The working folder of the external solver' },
} satisfies Record<string, Flag>;

export interface FileQuestion {
  formula: Formula;
  /** Its budget ends on Ctrl-C too. Its options are only those that the user chose, the preset's included. */
  question: Question & { assumptions: number[]; budget: Budget };
}

export function settingsOf(invocation: Invocation): SolverOptions {
  return parseSettings([
    ...['preset', 'seed'].flatMap((flag) => invocation.texts(flag).map((value) => `${flag}=${value}`)),
    ...invocation.texts('set'),
  ]);
}

/** Checks the flags, reads FILE, and from then on lets Ctrl-C end the work with its best result so far. */
export async function readQuestion(invocation: Invocation): Promise<FileQuestion> {
  const options = expandPreset(settingsOf(invocation));
  const timeLimit = invocation.seconds('time-limit');
  const memoryMegabytes = invocation.integer('memory-limit', 1);
  const conflictLimit = invocation.integer('conflict-limit');
  const budget = new Budget({ timeLimit, conflictLimit, signal: interruption });
  const threads = await threadsOf(invocation);
  catchInterrupts();
  const { formula } = await readInTime(timeLimit, () =>
    loadFormula(invocation.operands[0], {
      signal: interruption,
      memoryLimit: (memoryMegabytes ?? Infinity) * 2 ** 20,
    }),
  );
  const assumed = parseAssumptions(invocation.texts('assume').join(' '), formula);
  if (assumed.error !== undefined) throw new Refused(`--assume: ${assumed.error}`);
  const proofMegabytes = (memoryMegabytes ?? MAX_MEMORY_MEGABYTES) / 2;
  return {
    formula,
    question: { assumptions: assumed.literals, options, budget, memoryMegabytes, proofMegabytes, threads },
  };
}

async function threadsOf(invocation: Invocation): Promise<Threads | undefined> {
  const text = invocation.text('threads');
  if (text === undefined) return undefined;
  const { coreCount, startThread } = await import('#platform/threads');
  const count = text === 'auto' ? Math.min(coreCount(), MAX_THREADS) : Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= MAX_THREADS) return { count, start: startThread };
  throw new Refused(`--threads takes a whole number from 1 to ${MAX_THREADS}, or auto, not "${text}".`);
}

/** The reasoner for FILE, with the solver of --external if that is given. */
export async function readReasoner(invocation: Invocation): Promise<Reasoner> {
  if (invocation.has('external-folder') && !invocation.has('external'))
    throw new Refused('--external-folder needs --external COMMAND.');
  const { formula, question } = await readQuestion(invocation);
  const external = invocation.has('external')
    ? (await import('./solve/external')).externalSolverOf(invocation)
    : undefined;
  return new Reasoner(formula, { ...question, external });
}

/** Even the shortest limit leaves this long to read, so that a small file's errors are always reported. */
const LEAST_READING_SECONDS = 0.5;

/** Interrupts the reading once the process has run for `timeLimit` seconds. */
export async function readInTime<Result>(timeLimit = Infinity, read: () => Promise<Result>): Promise<Result> {
  const milliseconds = Math.min(
    1000 * Math.max(timeLimit - process.uptime(), LEAST_READING_SECONDS),
    2 ** 31 - 1,
  );
  const timer = setTimeout(interrupt, milliseconds);
  try {
    return await read();
  } finally {
    clearTimeout(timer);
  }
}
