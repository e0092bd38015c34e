import type { MessagePort } from 'node:worker_threads';
import type { Handlers } from '../../protocol/requests';
import { messageOf, type FromWorker, type ToWorker } from './messages';

/** The worker's end of a `WorkerHost`. A handler that throws rejects the request with its message. */
export function serve<Requests, Event>(
  port: MessagePort,
  createHandlers: (emit: (event: Event) => void) => Handlers<Requests>,
): void {
  const post = (message: FromWorker<Event>): void => port.postMessage(message);
  const handlers = createHandlers((event) => post({ type: 'event', event }));
  port.on('message', async (message: ToWorker) => {
    if (message.type === 'ping') return post({ type: 'pong' });
    const { id, method, params } = message;
    try {
      if (!Object.hasOwn(handlers, method)) throw new Error(`There is no request named ${method}.`);
      post({ type: 'response', id, result: await handlers[method as keyof Requests](params as never) });
    } catch (error) {
      post({ type: 'response', id, error: messageOf(error) });
    }
  });
}
