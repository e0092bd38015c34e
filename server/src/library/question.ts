/** The options that all of the library's functions take. */
import { parseAssumptions } from '../dimacs/assumptions';
import type { Formula } from '../dimacs/formula';
import { formulaOfQuery } from '../reasoning/solving/queries';
import type { Question } from '../reasoning/question';
import { checkInteger, checkKeys, checkLimits, checkLiterals, type Literals } from './solver/arguments';
import { checkOptions, expandPreset, type SolverOptions } from '../solver/options/resolve';
import { Budget, type Limits } from '../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../solver/webassembly';
import { subjectOf, type Source, type Subject } from './source';

export interface QuestionOptions extends Limits {
  /** Literals that are taken to be true, or text such as `1 -2 Rain -"Keep Warm"`. */
  assumptions?: Literals | string;
  /** Which `a` line of an incremental file is meant, from 1. */
  query?: number;
  solver?: SolverOptions;
  /** The cap on each solver's memory. A proof may take half as much. Default: 4096. */
  memoryMegabytes?: number;
}

export interface Asked extends Subject {
  question: Question & { assumptions: number[]; budget: Budget };
}

const KEYS = ['assumptions', 'query', 'solver', 'timeLimit', 'conflictLimit', 'signal', 'memoryMegabytes'];

/** `ownKeys` are the further options of one function. */
export function ask(source: Source, options: QuestionOptions, ownKeys: string[] = []): Asked {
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
  const { formula, assumed } = narrow(subject.formula, options.query);
  const assumptions = [...new Set(assumed.concat(literalsIn(formula, options.assumptions ?? [])))];
  const memory = { memoryMegabytes, proofMegabytes: memoryMegabytes / 2 };
  return {
    ...subject,
    formula,
    question: { assumptions, budget, options: chosen, ...memory },
  };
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

function narrow(formula: Formula, query: number | undefined): { formula: Formula; assumed: number[] } {
  const total = formula.queries.length;
  if (total === 0 && query === undefined) return { formula, assumed: [] };
  if (total === 0)
    throw new RangeError('The option query is for incremental files, and this formula has no "a" line.');
  if (query === undefined && total > 1)
    throw new RangeError(`The file has ${total} queries. Say which one is meant, as in { query: 1 }.`);
  const index = checkInteger(query ?? 1, 'query', 1, total) - 1;
  return { formula: formulaOfQuery(formula, index), assumed: formula.queries[index].assumptions };
}
