import type { EnterThread, Port, Role, StartThread } from '../threads';

/** The first message to a thread. It needs the script's address to start threads of its own. */
interface Greeting {
  role: Role;
  script: string;
}

let workerScript = '';

export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

/** Takes a `blob:` URL, since a worker can't be started from a file of the extension. */
export function setWorkerScript(url: string): void {
  workerScript = url;
}

export const startThread: StartThread = (role, listener) => {
  const worker = new Worker(workerScript, { name: `Clausal ${role}` });
  const terminate = async (): Promise<void> => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  worker.onmessage = ({ data }) => listener.onMessage(data);
  worker.onerror = (event) => {
    // Otherwise the error would go on to this thread's own starter, which would end this thread too.
    event.preventDefault();
    void terminate();
    listener.onLost(event.message ? new Error(event.message) : undefined);
  };
  worker.postMessage({ role, script: workerScript } satisfies Greeting);
  return { postMessage: (message, transfer = []) => worker.postMessage(message, transfer), terminate };
};

export const enterThread: EnterThread = (roles) => {
  const port = self as unknown as Port<Greeting>;
  port.onmessage = ({ data: { role, script } }) => {
    port.onmessage = null;
    setWorkerScript(script);
    roles[role](port as never);
  };
};
