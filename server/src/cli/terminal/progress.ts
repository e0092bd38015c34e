import { printable } from '../../dimacs/text';
import { writeShare } from '../../protocol/shares';
import { runTaskAsync, type Task } from '../../solver/task';
import { showStatusLine } from './output';

const INTERVAL_MILLISECONDS = 250;

/** While the work runs, a terminal shows the time and what `describe` says. A pipe gets nothing. */
export async function withProgress<Result>(
  describe: () => string,
  work: () => Promise<Result>,
): Promise<Result> {
  const timer = setInterval(() => {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return clearInterval(timer);
    const text = `c ${process.uptime().toFixed(1)} s: ${printable(describe())}`;
    showStatusLine(text.slice(0, (process.stderr.columns || 80) - 1));
  }, INTERVAL_MILLISECONDS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    showStatusLine('');
  }
}

/** Runs a task so that Ctrl-C gets through, with progress on a terminal. */
export function runWithProgress<Result>(task: Task<Result>, describe: () => string): Promise<Result> {
  return withProgress(describe, () => runTaskAsync(task));
}

/** Runs a task that counts models, with the share of the search space that is done. */
export function runCount<Result>(
  start: (onProgress: (share: number) => void) => Task<Result>,
): Promise<Result> {
  let done = 0;
  const task = start((share) => (done = share));
  return runWithProgress(task, () =>
    done < 1 ? `counting, ${writeShare(done)} of the search space is done` : 'counted',
  );
}
