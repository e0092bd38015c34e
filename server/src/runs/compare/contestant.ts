import type { Port } from '../../platform/threads';
import { Reasoner } from '../../reasoning/reasoner';
import type { Kernel, Status } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import { messageOf } from '../run/failures';
import { sampleOf } from '../search/history';
import type { Entry, Report } from './messages';

const SAMPLE_MILLISECONDS = 100;

/** The body of a worker whose role is 'contestant'. It solves the one entry that it is sent. */
export function runContestant(port: Port<Entry, Report>): void {
  const post = (report: Report): void => port.postMessage(report);
  port.onmessage = ({ data: entry }) => {
    try {
      race(entry, post);
    } catch (error) {
      post({ state: 'failed', message: messageOf(error) });
    }
  };
}

function race(entry: Entry, post: (report: Report) => void): void {
  let kernel: Kernel | undefined;
  const start = performance.now();
  const search = solve(entry, (started) => (kernel = started));
  for (let nextSample = start; ;) {
    const slice = search.next();
    const now = performance.now();
    if (!slice.done && now < nextSample) continue;
    post({
      state: slice.done ? slice.value : 'running',
      sample: kernel && sampleOf(kernel.statistics(), (now - start) / 1000),
    });
    if (slice.done) return;
    nextSample = now + SAMPLE_MILLISECONDS;
  }
}

function* solve(
  { formula, timeLimit, conflictLimit, ...question }: Entry,
  onKernel: (kernel: Kernel) => void,
): Task<Status> {
  const whole = new Reasoner(formula, { ...question, budget: new Budget({ timeLimit, conflictLimit }) });
  const reasoner = yield* whole.decidingQuery({ answersAll: true, onKernel });
  if (reasoner === whole) yield* whole.verdict({ keepProof: false, onKernel });
  return reasoner.known.status;
}
