import { problemOf, readLiteral } from '../../debugging/problem';
import { Session } from '../../debugging/session';
import { conflictGraph } from '../../debugging/views/conflict-graph';
import { Frames } from '../../debugging/views/frames';
import { LISTS } from '../../debugging/views/lists';
import { describeValue } from '../../debugging/views/story';
import { constraintStates, type ConstraintStates } from '../../debugging/views/watches';
import type { Formula } from '../../dimacs/formula';
import type { SearchSettings, SessionRequests } from '../../protocol/debugging';
import type { Handlers } from '../../protocol/requests';
import { runTaskAsync, type Task } from '../../solver/task';

export interface DebugWorkerRequests extends SessionRequests {
  /** Comes first. */
  begin(params: { formula: Formula; headerLine: number; settings: SearchSettings }): void;
  constraintStates(params: { first: number; end: number }): ConstraintStates;
}

/** The worker's side of one debug session. Requests that only look are answered during a move too. */
export function createDebugHandlers(): Handlers<DebugWorkerRequests> {
  let session: Session;
  let isBusy = false;
  const alone = async <Result>(task: Task<Result>): Promise<Result> => {
    if (isBusy) throw new Error('The search is running. Pause it first.');
    isBusy = true;
    return runTaskAsync(task).finally(() => (isBusy = false));
  };
  return {
    async begin({ formula, headerLine, settings }) {
      session = await alone(Session.start(problemOf(formula, headerLine, settings)));
    },
    move: ({ move }) => alone(session.move(move)),
    pause: () => session.pause(),
    console: ({ text }) => alone(session.console(text)),
    setBreakpoints: ({ group, requests }) => session.setBreakpoints(group, requests),
    frames: (range) => new Frames(session.machine).page(range),
    frameClause: ({ frame, ...range }) => new Frames(session.machine).clausePage(frame, range),
    list: ({ name, ...range }) => LISTS[name](session.machine, range),
    describe: ({ text }) =>
      describeValue(session.machine, readLiteral(text, session.machine.problem.formula)),
    conflictGraph: () => conflictGraph(session.machine),
    constraintStates: ({ first, end }) => constraintStates(session.machine, first, end),
  };
}
