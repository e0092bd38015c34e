/** Threads that run in this process, so that their steps interleave in the same way each time. */
import type { Port, StartThread } from '../../server/src/platform/threads';
import { scoutInThread } from '../../server/src/reasoning/cores/scouts';
import { searchInThread } from '../../server/src/reasoning/solving/portfolio/thread';

/** Each thread dies after as many reports as `lifeOf` gives it. */
export function localThreads(lifeOf = () => Infinity) {
  const threads: { isAlive: boolean; reports: number }[] = [];
  const start: StartThread = (role, listener) => {
    const thread = { isAlive: true, reports: 0 };
    const life = lifeOf();
    const deliver = (work: () => void) => void setImmediate(() => thread.isAlive && work());
    const port: Port<never, never> = {
      onmessage: null,
      postMessage: (message) =>
        deliver(() => {
          thread.isAlive = thread.reports++ < life;
          if (thread.isAlive) listener.onMessage(structuredClone(message));
          else listener.onLost(new Error('Killed.'));
        }),
    };
    threads.push(thread);
    (role === 'scout' ? scoutInThread : searchInThread)(port);
    return {
      postMessage: (message) => deliver(() => port.onmessage({ data: structuredClone(message) } as never)),
      terminate: async () => void (thread.isAlive = false),
    };
  };
  return { threads, start };
}
