import { createConnection, type Connection, type ConnectionOptions } from 'vscode-languageserver/node';

/** The process's arguments choose the transport. */
export function connect(options: ConnectionOptions, serve: (connection: Connection) => void): void {
  serve(createConnection(options));
}
