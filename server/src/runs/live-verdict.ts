/** The live verdict: a short solve of a document that is being edited. Like any answer, it is checked. */
import type { Formula } from '../dimacs/formula';
import type { Handlers } from '../protocol/requests';
import type { Status } from '../protocol/run';
import { Reasoner } from '../reasoning/reasoner';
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
  // Documents are solved one at a time, so that each gets its full time limit and their memory does not add up.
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

function* judge(formula: Formula, signal: AbortSignal): Task<Status> {
  if (signal.aborted) return 'unknown';
  const budget = new Budget({ ...LIMITS, signal });
  let areAllChecked = true;
  const reasoner = yield* new Reasoner(formula, { budget, memoryMegabytes: MEMORY_MEGABYTES }).decidingQuery({
    checksEach: true,
    onAnswer: (_index, _verdict, isChecked) => (areAllChecked &&= isChecked),
  });
  const { status } = yield* reasoner.verdict();
  if (status !== 'unsat') return status;
  const check = yield* reasoner.check({ budget: new Budget({ timeLimit: CHECK_SECONDS, signal }) });
  return check.isChecked && areAllChecked ? status : 'unknown';
}
