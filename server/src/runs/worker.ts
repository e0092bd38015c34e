/** The entry of every worker thread. It answers the requests of the `WorkerHost` that started it. */
import { enterThread } from '#platform/threads';
import type { Port } from '../platform/threads';
import type { Handlers } from '../protocol/requests';
import { scoutInThread } from '../reasoning/cores/scouts';
import { searchInThread } from '../reasoning/solving/portfolio/thread';
import { createContestantHandlers } from './compare/contestant';
import { createDebugHandlers } from './debugging/handlers';
import type { FromWorker, ToWorker } from './worker-host';
import { createVerdictHandlers } from './live-verdict';
import { createReadingHandlers } from './readings';
import { messageOf } from './run/failures';
import { requestsOf } from './run/requests';
import { Run } from './run/run';
import type { RunEvent, RunWorkerRequests } from './run/setup';

enterThread({
  run: (port) => serve(port, createRunHandlers),
  verdict: (port) => serve(port, createVerdictHandlers),
  reading: (port) => serve(port, createReadingHandlers),
  debug: (port) => serve(port, createDebugHandlers),
  contestant: (port) => serve(port, createContestantHandlers),
  search: searchInThread,
  scout: scoutInThread,
});

/** The first request to a run's worker is `begin`, which adds all the others. */
function createRunHandlers(emit: (event: RunEvent) => void): Handlers<RunWorkerRequests> {
  const handlers: Partial<Handlers<RunWorkerRequests>> = {
    begin: (setup) => void Object.assign(handlers, requestsOf(new Run(setup, emit))),
  };
  return handlers as Handlers<RunWorkerRequests>;
}

/** A handler that throws rejects the request with its message. */
function serve<Requests, Event>(
  port: Port<ToWorker, FromWorker<Event>>,
  createHandlers: (emit: (event: Event) => void) => Handlers<Requests>,
): void {
  const handlers = createHandlers((event) => port.postMessage({ type: 'event', event }));
  port.onmessage = async ({ data: message }) => {
    if (message.type === 'ping') return port.postMessage({ type: 'pong' });
    const { id, method, params } = message;
    try {
      if (!Object.hasOwn(handlers, method)) throw new Error(`There is no request named ${method}.`);
      const result = await handlers[method as keyof Requests](params as never);
      port.postMessage({ type: 'response', id, result });
    } catch (error) {
      port.postMessage({ type: 'response', id, error: messageOf(error) });
    }
  };
}
