/** LSP allows nothing before `initialize`, and only `exit` after `shutdown`. The library does not see to that. */
import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
} from 'vscode-languageserver';

/** A request that comes at the wrong time is renamed to this method, whose handler refuses it. */
const REFUSED_REQUEST = '$/dimacs/refused';

interface Refusal {
  code: number;
  message: string;
}

const TOO_EARLY = { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be initialize.' };
const TOO_LATE = { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
const REPEATED = { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' };

/** Refuses requests that come at the wrong time, and drops such notifications. */
export class Lifecycle implements MessageStrategy {
  private phase: 'new' | 'serving' | 'shut down' = 'new';

  listen(connection: Connection): void {
    connection.onRequest(REFUSED_REQUEST, ({ code, message }: Refusal) => new ResponseError(code, message));
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isRequest(message)) return next(this.admit(message));
    const isDropped =
      Message.isNotification(message) && this.phase !== 'serving' && message.method !== 'exit';
    return isDropped ? undefined : next(message);
  }

  private admit(request: RequestMessage): RequestMessage {
    const refusal = this.refusalOf(request.method);
    if (refusal) return { ...request, method: REFUSED_REQUEST, params: refusal };
    this.phase = request.method === 'shutdown' ? 'shut down' : 'serving';
    return request;
  }

  private refusalOf(method: string): Refusal | undefined {
    if (this.phase === 'shut down') return TOO_LATE;
    if (method === 'initialize') return this.phase === 'new' ? undefined : REPEATED;
    return this.phase === 'new' ? TOO_EARLY : undefined;
  }
}
