import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { dismissGuard, startGuard, type Ending, type GuardOrder } from '../guard';

/** A solver that ignores the request to end must not hold up Stop. The guard finishes it off. */
const CLOSE_MILLISECONDS = 100;
/** A descendant that has left the tree may hold the pipes open for ever. */
const DRAIN_MILLISECONDS = 2000;

export interface OutputListeners {
  onOutput(text: string): void;
  onErrorOutput(text: string): void;
}

/** A private folder and one run of a program in it. Neither outlasts `close`, or the death of this thread. */
export class Workspace {
  private readonly folder = resolve(tmpdir(), `clausal-${randomUUID()}`);
  private readonly guard: ChildProcess;
  private readonly guardEnded: Promise<Ending>;

  constructor() {
    this.guard = startGuard(this.folder);
    this.guardEnded = new Promise((settle) => {
      this.guard.once('error', (error: NodeJS.ErrnoException) => settle({ failure: error.code }));
      this.guard.once('exit', (code, signal) => settle({ code, signal }));
    });
  }

  create(): void {
    mkdirSync(this.folder, { mode: 0o700 });
  }

  pathOf(name: string): string {
    return join(this.folder, name);
  }

  /** Resolves once the program has ended and all its output has been passed on. Rejects on the signal. */
  async run(
    order: Omit<GuardOrder, 'env'>,
    listeners: OutputListeners,
    signal: AbortSignal,
  ): Promise<Ending> {
    signal.throwIfAborted();
    const stopped = new Promise<never>((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason)),
    );
    const [, reports, , output, errors] = this.guard.stdio as Readable[];
    const drained = Promise.all([relay(output, listeners.onOutput), relay(errors, listeners.onErrorOutput)]);
    const reported = new Promise<Ending>((settle) =>
      reports.once('data', (line) => settle(JSON.parse(String(line)))),
    );
    const env = order.cwd ? { ...process.env, PWD: order.cwd } : process.env;
    this.guard.stdin?.write(`${JSON.stringify({ ...order, env })}\n`);
    const ending = await Promise.race([reported, this.guardEnded, stopped]);
    if (!ending.failure)
      await Promise.race([drained, stopped, delay(DRAIN_MILLISECONDS, undefined, { ref: false })]);
    return ending;
  }

  /** Asks the program to end, and kills it a second later. `run` then resolves as usual, with what it still printed. */
  windUp(): void {
    this.guard.stdin?.end();
  }

  async close(): Promise<void> {
    dismissGuard(this.guard);
    await Promise.race([this.guardEnded, delay(CLOSE_MILLISECONDS, undefined, { ref: false })]);
  }
}

function relay(stream: Readable, listener: (text: string) => void): Promise<void> {
  return new Promise((settle) => {
    stream.setEncoding('utf8').on('data', listener).once('close', settle).on('error', settle);
  });
}
