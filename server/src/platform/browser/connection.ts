import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
  type Connection,
  type ConnectionOptions,
} from 'vscode-languageserver/browser';
import { setWorkerScript } from './threads';

/** The extension's first message is the address of the workers' script. LSP follows. */
export function connect(options: ConnectionOptions, serve: (connection: Connection) => void): void {
  const port = self as unknown as MessagePort;
  port.onmessage = ({ data }: MessageEvent<string>) => {
    port.onmessage = null;
    setWorkerScript(data);
    serve(createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options));
  };
}
