import { Worker } from 'node:worker_threads';
import type { Ask } from '../../protocol/requests';
import type { Failure } from '../../protocol/run';
import { failureOf, OUT_OF_MEMORY } from '../run/failures';
import type { FromWorker, ToWorker } from './messages';
import { workerFile } from './worker-file';

export interface WorkerListener<Event> {
  onEvent(event: Event): void;
  /** The worker has ended without being told to. */
  onLost(failure: Failure): void;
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
  private readonly worker: Worker;
  private readonly pending = new Map<number, Pending>();
  private readonly watchdog = setInterval(() => this.tick(), TICK_MILLISECONDS).unref();
  /** Ticks are counted, not time, so that a machine that has slept does not blame its worker. */
  private silentTicks = 0;
  private lastId = 0;
  private endedBecause?: string;

  /** `role` picks what jobs/worker.ts serves. */
  constructor(
    role: string,
    private readonly listener?: WorkerListener<Event>,
  ) {
    this.worker = new Worker(workerFile(), { workerData: { role } });
    this.worker.on('message', (message: FromWorker<Event>) => this.receive(message));
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      this.lose(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : failureOf(error)),
    );
    this.worker.on('exit', () => this.lose(ENDED));
  }

  get isAlive(): boolean {
    return this.endedBecause === undefined;
  }

  readonly ask: Ask<Requests> = (method, params) =>
    new Promise<never>((resolve, reject) => {
      if (!this.isAlive) throw new Error(this.endedBecause);
      const id = ++this.lastId;
      this.post({ type: 'request', id, method, params });
      this.pending.set(id, { resolve, reject });
    });

  /** Ends the thread wherever it is, which frees all its memory. Open requests reject with the reason. */
  end(reason: string): void {
    if (!this.isAlive) return;
    this.endedBecause = reason;
    clearInterval(this.watchdog);
    void this.worker.terminate();
    for (const { reject } of this.pending.values()) reject(new Error(reason));
    this.pending.clear();
  }

  private receive(message: FromWorker<Event>): void {
    if (!this.isAlive) return;
    this.silentTicks = 0;
    if (message.type === 'event') this.listener?.onEvent(message.event);
    if (message.type !== 'response') return;
    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.error === undefined) pending?.resolve(message.result);
    else pending?.reject(new Error(message.error));
  }

  private tick(): void {
    if (++this.silentTicks === 2) this.post({ type: 'ping' });
    if (this.silentTicks * TICK_MILLISECONDS > this.patienceSeconds * 1000) this.lose(SILENT);
  }

  private lose(failure: Failure): void {
    if (!this.isAlive) return;
    this.end(failure.message);
    this.listener?.onLost(failure);
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }
}
