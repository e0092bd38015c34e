import type { Connection } from 'vscode-languageserver';
import { registerDebugging } from './debugging/register';
import { Documents } from './language/documents';
import { LANGUAGE_CAPABILITIES, register } from './language/register';
import { LiveVerdicts } from './solving/live-verdicts';
import { registerRuns } from './solving/runs';

/** Serves the language and the solving of its documents on the connection. */
export function startServer(connection: Connection): void {
  const documents = new Documents();
  const language = register(connection, documents);
  const verdicts = new LiveVerdicts(connection, documents);
  registerRuns(connection, documents);
  registerDebugging(connection, documents);
  connection.onInitialize((params) => {
    language.initialize(params);
    return { capabilities: LANGUAGE_CAPABILITIES, serverInfo: { name: 'Clausal' } };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    language.configure(settings?.dimacs);
    verdicts.setEnabled(settings?.dimacs?.liveVerdict !== false);
  });
  connection.listen();
}
