import type { FromPanel, PanelRequests, ToPanel } from '../../../server/src/protocol/panel';
import type { Ask, ParamsOf } from '../../../server/src/protocol/requests';
import { listen, webviewApi } from './webview-api';

type Response = Extract<ToPanel, { type: 'response' }>;

const waiting = new Map<number, (response: Response) => void>();
/** An answer to the page that was here before a reload must not be taken for one of ours. */
let lastId = Date.now() * 1000;
let errorListener: (message: string | undefined) => void = () => undefined;

listen<ToPanel>((message) => {
  if (message.type !== 'response') return;
  waiting.get(message.id)?.(message);
  waiting.delete(message.id);
});

export function send(message: FromPanel): void {
  webviewApi.postMessage(message);
}

export const ask: Ask<PanelRequests> = (method, params) =>
  new Promise((resolve, reject) => {
    const id = ++lastId;
    waiting.set(id, ({ result, error }) =>
      error === undefined ? resolve(result as never) : reject(new Error(error)),
    );
    send({ type: 'request', id, method, params });
  });

/** Does what the user asked for. If that is refused, the cause is shown until the next action. */
export function act<Name extends keyof PanelRequests>(
  method: Name,
  params: ParamsOf<PanelRequests[Name]>,
): void {
  errorListener(undefined);
  ask(method, params).catch((error: Error) => errorListener(error.message));
}

export function onActionError(listener: typeof errorListener): void {
  errorListener = listener;
}
