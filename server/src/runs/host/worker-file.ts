import { join } from 'node:path';

/** The bundles lie side by side, so this holds in the server, the command line and the worker alike. */
export function workerFile(): string {
  return join(__dirname, 'worker.js');
}
