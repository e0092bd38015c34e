/**
 * Threads, as both platforms offer them: `import { startThread } from '#platform/threads'`. Threads share no
 * memory, since a browser may have none to share. They pass messages, and the ports of a `MessageChannel`.
 */

/** What a thread is for. runs/worker.ts has the code of each. */
export type Role = 'run' | 'verdict' | 'reading' | 'debug' | 'contestant' | 'search' | 'scout';

/** One end of a channel. A `MessagePort` is one, under Node and in a browser. */
export interface Port<Incoming = unknown, Outgoing = unknown> {
  postMessage(message: Outgoing, transfer?: Transferable[]): void;
  onmessage: ((event: MessageEvent<Incoming>) => void) | null;
}

export interface ThreadListener<Incoming> {
  onMessage(message: Incoming): void;
  /** The thread has ended without being told to. A `RangeError` about memory means that it ran out. */
  onLost(error?: Error): void;
}

export interface Thread<Outgoing> {
  postMessage(message: Outgoing, transfer?: Transferable[]): void;
  /** Ends it wherever it is, with the threads that it started. Its listener hears nothing more. */
  terminate(): Promise<void>;
}

/** Works from within a thread too. A thread that listens on its port lives until it is terminated. */
export type StartThread = <Incoming, Outgoing>(
  role: Role,
  listener: ThreadListener<Incoming>,
) => Thread<Outgoing>;

/** For a thread's entry: runs the code of its role, and gives it the `Port` to whoever started the thread. */
export type EnterThread = (roles: Record<Role, (port: never) => void>) => void;
