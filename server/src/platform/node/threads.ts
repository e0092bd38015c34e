import { join } from 'node:path';
import { parentPort, Worker, workerData, type TransferListItem } from 'node:worker_threads';
import type { EnterThread, Role, StartThread } from '../threads';

export { availableParallelism as coreCount } from 'node:os';

let workerScript: string | undefined;

/** Without this, it is the bundle that lies beside the running one. */
export function setWorkerScript(path: string): void {
  workerScript = path;
}

export const startThread: StartThread = (role, listener) => {
  const worker = new Worker(workerScript ?? join(__dirname, 'worker.js'), { workerData: { role } });
  let hasEnded = false;
  const lose = (error?: NodeJS.ErrnoException): void => {
    if (hasEnded) return;
    hasEnded = true;
    listener.onLost(error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new RangeError('Out of memory') : error);
  };
  worker.on('message', (message) => hasEnded || listener.onMessage(message));
  worker.on('error', lose);
  worker.on('exit', () => lose());
  return {
    postMessage: (message, transfer) => worker.postMessage(message, transfer as TransferListItem[]),
    terminate: async () => {
      hasEnded = true;
      await worker.terminate();
    },
  };
};

export const enterThread: EnterThread = (roles) => {
  if (parentPort) roles[workerData.role as Role](parentPort as never);
};
