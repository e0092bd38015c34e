/** The options that all of the library's functions take. */
import { parseAssumptions } from '../dimacs/assumptions';
import type { Formula } from '../dimacs/formula';
import { MAX_THREADS, type Threads } from '../reasoning/question';
import { Reasoner } from '../reasoning/reasoner';
import { checkInteger, checkKeys, checkLimits, checkLiterals, type Literals } from './solver/arguments';
import { checkOptions, expandPreset, type SolverOptions } from '../solver/options/resolve';
import { Budget, waitFor, type Limits, type Task } from '../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../solver/webassembly';
import { subjectOf, type Source, type Subject } from './source';

export interface QuestionOptions extends Limits {
  /** Literals that are taken to be true, or text such as `1 -2 Rain -"Keep Warm"`. */
  assumptions?: Literals | string;
  /** Which `a` line of an incremental file is meant, from 1. Default: the first satisfiable one, or else the last. */
  query?: number;
  solver?: SolverOptions;
  /** The cap on each solver's memory. A proof may take half as much. Default: 4096. */
  memoryMegabytes?: number;
  /** For the Async forms under Node: how many threads search, or `'auto'` for one a core. Default: 1. */
  threads?: number | 'auto';
}

/** A source, with the reasoner that answers for it. */
export interface Opened extends Subject {
  reasoner: Reasoner;
}

const KEYS = ['assumptions', 'query', 'solver', 'timeLimit', 'conflictLimit', 'signal', 'memoryMegabytes'];

/** `ownKeys` are the further options of one function. */
export function* open(source: Source, options: QuestionOptions, ownKeys: string[] = []): Task<Opened> {
  const threads = yield* threadsOf(options.threads);
  const opened = prepare(source, options, [...ownKeys, 'threads'], threads);
  const reasoner = yield* opened.reasoner.decidingQuery();
  return { ...opened, formula: reasoner.formula, reasoner };
}

/** For the functions that make no search, and so can't tell which of several queries decides the file. */
export function openWithoutSearch(source: Source, options: QuestionOptions): Opened {
  const opened = prepare(source, options, []);
  const total = opened.formula.queries.length;
  if (total > 0)
    throw new RangeError(`The file has ${total} queries. Say which one is meant, as in { query: 1 }.`);
  return opened;
}

function prepare(source: Source, options: QuestionOptions, ownKeys: string[], threads?: Threads): Opened {
  checkKeys(options, [...KEYS, ...ownKeys]);
  checkLimits(options);
  const budget = new Budget(options);
  const chosen = expandPreset(checkOptions(options.solver ?? {}));
  const memoryMegabytes = checkInteger(
    options.memoryMegabytes ?? MAX_MEMORY_MEGABYTES,
    'memoryMegabytes',
    1,
    MAX_MEMORY_MEGABYTES,
  );
  const subject = subjectOf(source);
  const query = chosenQuery(subject.formula, options.query);
  const assumptions = [...new Set(literalsIn(subject.formula, options.assumptions ?? []))];
  const memory = { memoryMegabytes, proofMegabytes: memoryMegabytes / 2 };
  const whole = new Reasoner(subject.formula, { assumptions, budget, options: chosen, threads, ...memory });
  const reasoner = query === undefined ? whole : whole.aboutQuery(query);
  return { ...subject, formula: reasoner.formula, reasoner };
}

function* threadsOf(wanted: number | 'auto' = 1): Task<Threads | undefined> {
  if (wanted !== 'auto' && checkInteger(wanted, 'threads', 1, MAX_THREADS) === 1) return undefined;
  const { coreCount, startThread } = yield* waitFor(import('#platform/threads'));
  // Only Node has these: see `NODE_ON_DEMAND` in the build.
  if (typeof coreCount !== 'function') return undefined;
  return { count: wanted === 'auto' ? Math.min(coreCount(), MAX_THREADS) : wanted, start: startThread };
}

export function literalsIn(formula: Formula, given: Literals | string): number[] {
  if (typeof given === 'string') {
    const read = parseAssumptions(given, formula);
    if (read.error !== undefined) throw new RangeError(read.error);
    return read.literals;
  }
  const literals = checkLiterals(given);
  const unknown = literals.find((literal) => Math.abs(literal) > formula.variableCount);
  if (unknown === undefined) return literals;
  throw new RangeError(
    `There is no variable ${Math.abs(unknown)}: the formula has ${formula.variableCount}.`,
  );
}

function chosenQuery({ queries }: Formula, query: number | undefined): number | undefined {
  if (query === undefined) return queries.length === 1 ? 0 : undefined;
  if (queries.length === 0)
    throw new RangeError('The option query is for incremental files, and this formula has no "a" line.');
  return checkInteger(query, 'query', 1, queries.length) - 1;
}
