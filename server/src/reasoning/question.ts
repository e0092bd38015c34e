import type { StartThread } from '../platform/threads';
import { Kernel, type KernelSetup } from '../solver/kernel/kernel';
import type { OptionValues } from '../solver/options/table';
import type { Budget } from '../solver/task';

/** What every piece of reasoning takes beside the formula. */
export interface Question {
  /** Literals that are taken to be true. */
  assumptions?: readonly number[];
  options?: Partial<OptionValues>;
  budget?: Budget;
  /** The cap on each solver's memory. */
  memoryMegabytes?: number;
  /** The cap on a proof that is kept to be checked. */
  proofMegabytes?: number;
  /** With more than one, each search from scratch is a portfolio, and `memoryMegabytes` caps all its threads together. */
  threads?: Threads;
}

export const MAX_THREADS = 64;

export interface Threads {
  /** The caller's own included. */
  count: number;
  start: StartThread;
  /** How long the first searches alone. By default a moment, and longer for a large formula. */
  joinMilliseconds?: number;
  /** For how many conflicts the first goes on as it would alone, before it takes in what the others have learnt. */
  undisturbedConflicts?: number;
}

/** 1 or -1 at the index of each variable of the formula. Index 0 is unused. */
export type Model = Int8Array;

/** Solvers leave out variables that do not matter, and those are taken as false. Helper variables are dropped. */
export function modelOf(literals: Iterable<number>, variableCount: number): Model {
  const model = new Int8Array(variableCount + 1).fill(-1, 1);
  for (const literal of literals) if (literal > 0 && literal <= variableCount) model[literal] = 1;
  return model;
}

/** An answer failed its check. It is a fault in Clausal, never in the file. */
export class InternalError extends Error {
  override readonly name = 'InternalError';

  constructor(what: string) {
    super(`Internal error: ${what}. Please report this, with the file.`);
  }
}

/** Many short searches under assumptions do not repay the work of simplifying. */
export const MANY_SHORT_SEARCHES = {
  simplification: false,
  trivialPhases: false,
  localSearch: false,
} as const;

/** `preferred` are options that suit the job in hand; the user's own go before them. */
export function kernelFor(
  question: Question,
  preferred: Partial<OptionValues> = {},
  setup: KernelSetup = {},
): Kernel {
  return new Kernel(
    { ...preferred, ...question.options },
    { memoryMegabytes: question.memoryMegabytes, ...setup },
  );
}

/** Has the next search try these literals before any others. */
export function aimAt(kernel: Kernel, literals: Iterable<number>): void {
  // Going back later would save the old values over these.
  kernel.drive.backjump(0);
  for (const literal of literals) {
    kernel.preferPhase(literal);
    kernel.drive.bump(Math.abs(literal));
  }
}
