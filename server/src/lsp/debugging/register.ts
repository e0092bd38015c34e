import type { Connection } from 'vscode-languageserver';
import type { DebugWorkerRequests } from '../../runs/debugging/handlers';
import { WorkerHost } from '../../runs/worker-host';
import {
  DEBUG_END_REQUEST,
  DEBUG_REQUEST,
  DEBUG_START_REQUEST,
  type DebugRequestParams,
  type DebugStartParams,
} from '../../protocol/debugging';
import type { Documents } from '../language/documents';
import { onRequest, synced } from '../requests';
import { HostedSession } from './hosted-session';

const ENDED = 'This debug session has ended. Start it again to go on.';

/** Each debug session gets a worker of its own. */
export function registerDebugging(connection: Connection, documents: Documents): void {
  const sessions = new Map<
    number,
    { session: HostedSession; worker: WorkerHost<DebugWorkerRequests, never> }
  >();
  // From the clock, so that no id from before a restart of the server can name a new session.
  let lastId = Date.now();
  onRequest(connection, DEBUG_START_REQUEST, async ({ uri, version, ...settings }: DebugStartParams) => {
    const document = await synced(documents, uri, version);
    const worker = new WorkerHost<DebugWorkerRequests, never>('debug');
    const session = new HostedSession(document, worker.ask);
    try {
      await session.begin(settings);
    } catch (error) {
      worker.end(ENDED);
      throw error;
    }
    sessions.set(++lastId, { session, worker });
    return lastId;
  });
  onRequest(connection, DEBUG_REQUEST, async ({ sessionId, method, params }: DebugRequestParams) => {
    const hosted = sessions.get(sessionId);
    if (!hosted) throw new Error(ENDED);
    return hosted.session.ask(method, params as never);
  });
  onRequest(connection, DEBUG_END_REQUEST, async ({ sessionId }: { sessionId: number }) => {
    sessions.get(sessionId)?.worker.end(ENDED);
    sessions.delete(sessionId);
  });
}
