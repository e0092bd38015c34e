interface WebviewApi {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

/** VS Code hands this out only once a page. */
export const webviewApi = acquireVsCodeApi();

/** Calls `listener` with each message from the extension, until the returned function is called. */
export function listen<Message>(listener: (message: Message) => void): () => void {
  const receive = ({ data }: MessageEvent<Message>): void => listener(data);
  window.addEventListener('message', receive);
  return () => window.removeEventListener('message', receive);
}
