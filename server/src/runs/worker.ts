/** The entry of every worker thread, and its end of the talk with a `WorkerHost`. */
import { enterThread } from '#platform/threads';
import type { Port } from '../platform/threads';
import type { Handlers } from '../protocol/requests';
import { runContestant } from './compare/contestant';
import { createDebugHandlers } from './debugging/handlers';
import type { FromWorker, ToWorker } from './host/worker-host';
import { messageOf } from './run/failures';
import { createRunHandlers } from './run/handlers';
import { createVerdictHandlers } from './verdict';

enterThread({
  run: (port) => serve(port, createRunHandlers),
  verdict: (port) => serve(port, createVerdictHandlers),
  debug: (port) => serve(port, createDebugHandlers),
  contestant: runContestant,
});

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
