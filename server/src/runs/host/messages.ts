/** What passes between a worker thread and its host. */

export type ToWorker = { type: 'request'; id: number; method: string; params: unknown } | { type: 'ping' };

export type FromWorker<Event> =
  | { type: 'response'; id: number; result?: unknown; error?: string }
  | { type: 'event'; event: Event }
  | { type: 'pong' };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
