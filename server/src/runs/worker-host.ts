/** The starting thread's end of a worker. Every worker is started here; worker.ts is the other end. */
import { startThread } from '#platform/threads';
import type { Role, Thread } from '../platform/threads';
import type { Ask } from '../protocol/requests';
import type { Failure } from '../protocol/run';
import { failureOf } from './run/failures';

export type ToWorker = { type: 'request'; id: number; method: string; params: unknown } | { type: 'ping' };

export type FromWorker<Event> =
  | { type: 'response'; id: number; result?: unknown; error?: string }
  | { type: 'event'; event: Event }
  | { type: 'pong' };

export interface WorkerListener<Event> {
  onEvent(event: Event): void;
  /** The worker has ended without being told to. */
  onLost?(failure: Failure): void;
}

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const TICK_MILLISECONDS = 500;
const PATIENCE_SECONDS = 60;

const SILENT: Failure = {
  kind: 'lost',
  message: 'The solver stopped responding, and was ended. Solve again to go on.',
};
const ENDED: Failure = { kind: 'lost', message: 'The solver ended unexpectedly. Solve again to go on.' };

/** One worker thread, its requests, and a watchdog that ends it when it no longer answers. */
export class WorkerHost<Requests, Event> {
  /** How long the worker may stay silent. */
  patienceSeconds = PATIENCE_SECONDS;
  /** Set by `end`. It resolves once the thread is gone. */
  ended?: Promise<void>;
  private readonly worker: Thread<ToWorker>;
  private readonly pending = new Map<number, Pending>();
  private readonly watchdog = setInterval(() => this.tick(), TICK_MILLISECONDS);
  /** Ticks are counted, not time, so that a machine that has slept does not blame its worker. */
  private silentTicks = 0;
  private lastId = 0;
  private endedBecause?: string;

  constructor(
    role: Role,
    private readonly listener?: WorkerListener<Event>,
  ) {
    this.worker = startThread<FromWorker<Event>, ToWorker>(role, {
      onMessage: (message) => this.receive(message),
      onLost: (error) => this.lose(error ? failureOf(error) : ENDED),
    });
  }

  get isAlive(): boolean {
    return this.endedBecause === undefined;
  }

  readonly ask: Ask<Requests> = (method, params) =>
    new Promise<never>((resolve, reject) => {
      if (!this.isAlive) throw new Error(this.endedBecause);
      const id = ++this.lastId;
      this.worker.postMessage({ type: 'request', id, method, params });
      this.pending.set(id, { resolve, reject });
    });

  /** Ends the thread wherever it is, which frees all its memory. Open requests reject with the reason. */
  end(reason: string): void {
    if (!this.isAlive) return;
    this.endedBecause = reason;
    clearInterval(this.watchdog);
    this.ended = this.worker.terminate();
    for (const { reject } of this.pending.values()) reject(new Error(reason));
    this.pending.clear();
  }

  private receive(message: FromWorker<Event>): void {
    this.silentTicks = 0;
    if (message.type === 'event') this.listener?.onEvent(message.event);
    if (message.type !== 'response') return;
    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.error === undefined) pending?.resolve(message.result);
    else pending?.reject(new Error(message.error));
  }

  private tick(): void {
    if (++this.silentTicks === 2) this.worker.postMessage({ type: 'ping' });
    if (this.silentTicks * TICK_MILLISECONDS > this.patienceSeconds * 1000) this.lose(SILENT);
  }

  private lose(failure: Failure): void {
    if (!this.isAlive) return;
    this.end(failure.message);
    this.listener?.onLost?.(failure);
  }
}
