/** What the server and the extension read from a run's state, and the changes they make when its worker can't. */
import type { Answer, Completion, Failure, RunState } from './run';

export function stoppedAnswer(status: Answer['status'] = 'unknown'): Answer {
  return { status, check: 'none', reason: 'Stopped.', canSaveProof: false };
}

/** Whether the run has said all that it will about satisfiability. */
export function isDecided(run: RunState): boolean {
  return run.answer !== undefined || run.failure !== undefined || run.activity === undefined;
}

/** Whether the later state only tells how far the same work has come, so that a still later one can replace it. */
export function isMereProgress(before: RunState | undefined, after: RunState | undefined): boolean {
  if (!before?.activity || !after?.activity || before.isPaused || after.isPaused) return false;
  return before.id === after.id && before.answer?.status === after.answer?.status;
}

/** What the run shows about the file itself, whatever the assumptions and whichever query is on show. */
export function verdictOfFile({
  answer,
  assumptions,
  assignment,
  queries,
}: RunState): 'sat' | 'unsat' | undefined {
  if (answer?.status === 'sat' || queries?.satisfiable) return 'sat';
  if (answer?.status !== 'unsat' || assumptions.length > 0 || assignment) return undefined;
  return !queries || queries.unsatisfiable === queries.total ? 'unsat' : undefined;
}

/** The state with all work ended where it stands. */
export function atRest(run: RunState): RunState {
  const rested: RunState = {
    ...run,
    activity: undefined,
    isPaused: false,
    search: run.search && { ...run.search, isLive: false },
    core: cutShort(run.core),
    reason: cutShort(run.reason),
    explanation: cutShort(run.explanation),
    repairs: cutShort(run.repairs),
    optimum: cutShort(run.optimum),
    account: cutShort(run.account),
    modelCount: cutShort(run.modelCount),
    modelList: cutShort(run.modelList),
    backbone: cutShort(run.backbone),
    implicant: cutShort(run.implicant),
  };
  if (!isDecided(run) && !run.comparison) rested.answer = stoppedAnswer();
  else if (run.answer?.check === 'pending') rested.answer = stoppedAnswer(run.answer.status);
  return rested;
}

/** The state once the worker, and with it every page, is gone. A verdict that was reached still stands. */
export function withoutWorker(run: RunState, failure: Failure): RunState {
  const { id, uri, fileName, version, outOfDate, seconds, assumptions, assumptionText, externalSolver } = run;
  const kept = {
    id,
    uri,
    fileName,
    version,
    outOfDate,
    seconds,
    assumptions,
    assumptionText,
    externalSolver,
  };
  const answer = run.answer && atRest(run).answer;
  if (!answer || run.failure) return { ...kept, isPaused: false, failure: run.failure ?? failure };
  return { ...kept, isPaused: false, answer: { ...answer, canSaveProof: false }, notice: failure.message };
}

function cutShort<Part extends { completion: Completion }>(part: Part | undefined): Part | undefined {
  return part?.completion === 'running' ? { ...part, completion: 'partial' } : part;
}
