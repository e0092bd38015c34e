/** The live verdict: a short solve of a document that is being edited. Like any answer, it is checked. */
import type { Formula } from '../dimacs/formula';
import type { Handlers } from '../protocol/requests';
import type { Status } from '../protocol/run';
import { formulaOfQuery } from '../reasoning/solving/queries';
import { checkRefutation, solveFormula } from '../reasoning/solving/solve-formula';
import { Budget, runTaskAsync, type Task } from '../solver/task';

export interface VerdictRequests {
  /** Undefined if it was cancelled, or overtaken by a later one for the same document. */
  judge(params: { uri: string; formula: Formula }): Status | undefined;
  cancel(params: { uri: string }): void;
}

const LIMITS = { timeLimit: 1, conflictLimit: 20_000 };
const CHECK_SECONDS = 2;
const MEMORY_MEGABYTES = 512;

export function createVerdictHandlers(): Handlers<VerdictRequests> {
  const stoppers = new Map<string, AbortController>();
  // One at a time, so that many open documents share neither a budget's seconds nor the memory.
  let queue: Promise<unknown> = Promise.resolve();
  return {
    cancel: ({ uri }) => stoppers.get(uri)?.abort(),
    judge: async ({ uri, formula }) => {
      const stopper = new AbortController();
      stoppers.get(uri)?.abort();
      stoppers.set(uri, stopper);
      const judging = queue
        .then(() => runTaskAsync(judge(formula, stopper.signal)))
        .catch(() => 'unknown' as const);
      queue = judging;
      const status = await judging;
      if (stoppers.get(uri) === stopper) stoppers.delete(uri);
      return stopper.signal.aborted ? undefined : status;
    },
  };
}

/** A file with queries is satisfiable if any of them is. */
function* judge(formula: Formula, signal: AbortSignal): Task<Status> {
  const budget = new Budget({ ...LIMITS, signal });
  if (formula.queries.length === 0) return yield* checkedStatus(formula, [], budget, signal);
  for (const [index, { assumptions }] of formula.queries.entries()) {
    const status = yield* checkedStatus(formulaOfQuery(formula, index), assumptions, budget, signal);
    if (status !== 'unsat') return status;
  }
  return 'unsat';
}

function* checkedStatus(
  formula: Formula,
  assumptions: number[],
  budget: Budget,
  signal: AbortSignal,
): Task<Status> {
  if (budget.isSpent) return 'unknown';
  const solution = yield* solveFormula(formula, {
    assumptions,
    budget,
    keepProof: true,
    memoryMegabytes: MEMORY_MEGABYTES,
  });
  if (solution.status !== 'unsat' || !solution.refutation) return solution.status;
  const checking = {
    budget: new Budget({ timeLimit: CHECK_SECONDS, signal }),
    memoryMegabytes: MEMORY_MEGABYTES,
  };
  return (yield* checkRefutation(solution.refutation, checking)).status === 'verified' ? 'unsat' : 'unknown';
}
