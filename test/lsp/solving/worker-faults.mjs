// Preloaded into the server under test, and so into its workers. It passes a fault from the test to the worker of each run or debug session.
import fs from 'node:fs';
import process from 'node:process';
import { getHeapStatistics } from 'node:v8';
import { BroadcastChannel, isMainThread, workerData } from 'node:worker_threads';

/** The second write from now fails, as on a disk that fills up or is taken away in the middle of a save. */
function failHalfway(code) {
  const { writeSync } = fs;
  let writes = 0;
  fs.writeSync = (...parameters) => {
    if (++writes === 2) throw Object.assign(new Error(code), { code });
    return writeSync(...parameters);
  };
}

const FAULTS = {
  ENOSPC: () => failHalfway('ENOSPC'),
  EROFS: () => failHalfway('EROFS'),
  exit: () => process.exit(1),
  crash: () => {
    throw new Error('A planted fault');
  },
  hang: () => {
    for (;;);
  },
  exhaust: () => {
    const hoard = [];
    for (;;) hoard.push(new Array(10_000).fill(0.5));
  },
};

const channel = new BroadcastChannel('faults');

if (isMainThread) {
  let workers = 0;
  channel.onmessage = () => process.send({ hasBegun: true });
  process.on('worker', (worker) => {
    workers++;
    worker.once('exit', () => workers--);
  });
  process.on('message', (message) => {
    if (message.fault) channel.postMessage(message.fault);
    if (!message.measure) return;
    globalThis.gc();
    const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
    process.send({ measured: { workers, bytes: heap + external, resident: process.memoryUsage.rss() } });
  });
} else if (['run', 'debug'].includes(workerData?.role)) {
  channel.onmessage = ({ data }) => {
    if (!FAULTS[data]) return;
    channel.postMessage('begun');
    FAULTS[data]();
  };
}
channel.unref();
