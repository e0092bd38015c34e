import type { MessagePort } from 'node:worker_threads';
import { checkModel } from '../../solver/check-model';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import { Kernel, type Status } from '../../solver/kernel/kernel';
import { Budget, type Task } from '../../solver/task';
import { messageOf } from '../host/messages';
import { sampleOf } from '../search/history';
import type { Entry, Report } from './messages';

const SAMPLE_MILLISECONDS = 100;

/** The body of a worker whose role is 'contestant'. It solves the one entry that it is sent. */
export function runContestant(port: MessagePort): void {
  const post = (report: Report): void => port.postMessage(report);
  port.once('message', (entry: Entry) => {
    try {
      race(entry, post);
    } catch (error) {
      post({ state: 'failed', message: messageOf(error) });
    }
  });
}

function race(entry: Entry, post: (report: Report) => void): void {
  const kernel = new Kernel(entry.options, { memoryMegabytes: entry.memoryMegabytes });
  const start = performance.now();
  const search = solve(kernel, entry);
  for (let nextSample = start; ;) {
    const slice = search.next();
    const now = performance.now();
    if (!slice.done && now < nextSample) continue;
    post({
      state: slice.done ? slice.value : 'running',
      sample: sampleOf(kernel.statistics(), (now - start) / 1000),
    });
    if (slice.done) return;
    nextSample = now + SAMPLE_MILLISECONDS;
  }
}

/** A file with queries is satisfiable if any query is, and all of them count towards the time. */
function* solve(
  kernel: Kernel,
  { formula, assumptions = [], timeLimit, conflictLimit }: Entry,
): Task<Status> {
  const budget = new Budget({ timeLimit, conflictLimit });
  const cnf = toPlainCnf(formula);
  const queries =
    formula.queries.length > 0
      ? formula.queries
      : [{ assumptions: [], constraintCount: formula.constraintCount }];
  let verdict: Status = 'unsat';
  let loaded = 0;
  kernel.declareVariables(cnf.variableCount);
  for (const query of queries) {
    const end = cnf.firstClauseOf(query.constraintCount);
    const assumed = [...query.assumptions, ...assumptions];
    const status = (yield* kernel.load(cnf, budget, loaded, end))
      ? yield* kernel.solve(assumed, budget)
      : 'unknown';
    if (status === 'unknown') return status;
    if (status === 'sat') {
      checkModel(formula, kernel.model(), assumed, query.constraintCount);
      verdict = status;
    }
    loaded = end;
  }
  return verdict;
}
