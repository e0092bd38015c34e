/** The entry of every worker thread. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { runContestant } from './compare/contestant';
import { createDebugHandlers } from './debugging/handlers';
import { serve } from './host/serve';
import { createRunHandlers } from './run/handlers';
import { createVerdictHandlers } from './verdict';

const ROLES: Record<string, (port: MessagePort) => void> = {
  run: (port) => serve(port, createRunHandlers),
  verdict: (port) => serve(port, createVerdictHandlers),
  contestant: runContestant,
  debug: (port) => serve(port, createDebugHandlers),
};

if (parentPort) ROLES[workerData.role](parentPort);
