/** The body of each further thread of a portfolio. It searches until it is terminated. */
import type { Port } from '../../../platform/threads';
import type { Status } from '../../../solver/kernel/kernel';
import { nextTurn } from '../../../solver/task';
import { MemoryLimitError } from '../../../solver/webassembly';
import { Searcher, type Report, type SearcherSetup } from './searcher';

/** After the setup, there is one message for each report, with what the others have learnt meanwhile. */
export type ToThread = { setup: SearcherSetup } | { batches: Int32Array[] };
export type FromThread = { report: Report } | { failure: string; isOutOfMemory: boolean };

const REPORT_MILLISECONDS = 15;
/** A thread waits when it is this far ahead. So a pause holds it too, and its reports never pile up. */
const MAX_UNANSWERED_REPORTS = 30;

export function searchInThread(port: Port<ToThread, FromThread>): void {
  port.onmessage = ({ data }) => {
    if (!('setup' in data)) return;
    search(data.setup, port).catch((error: Error) =>
      port.postMessage({ failure: error.message, isOutOfMemory: error instanceof MemoryLimitError }),
    );
  };
}

async function search(setup: SearcherSetup, port: Port<ToThread, FromThread>): Promise<void> {
  const inbox: Int32Array[] = [];
  let unanswered = 0;
  let wake: (() => void) | undefined;
  port.onmessage = ({ data }) => {
    if ('batches' in data) inbox.push(...data.batches);
    unanswered--;
    wake?.();
  };
  const searcher = new Searcher(setup);
  const { kernel } = searcher;
  for (const loading = kernel.load(setup.cnf); !loading.next().done;);
  kernel.begin();
  for (let status: Status = 'unknown'; status === 'unknown';) {
    for (const batch of inbox.splice(0)) searcher.take(batch);
    const end = performance.now() + REPORT_MILLISECONDS;
    do status = kernel.advance();
    while (status === 'unknown' && performance.now() < end);
    port.postMessage({ report: searcher.report(status) });
    if (++unanswered < MAX_UNANSWERED_REPORTS) await nextTurn();
    else await new Promise<void>((resolve) => (wake = resolve));
  }
}
