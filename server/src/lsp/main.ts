/** The language server's entry: it serves the language, and the solving of its documents. */
import { connect } from '#platform/connection';
import type { Connection } from 'vscode-languageserver';
import { registerDebugging } from './debugging/register';
import { Documents } from './language/documents';
import { register } from './language/register';
import { Lifecycle } from './lifecycle';
import { LiveVerdicts } from './solving/live-verdicts';
import { registerRuns } from './solving/runs';

const SECTION = 'dimacs';
const lifecycle = new Lifecycle();

function serve(connection: Connection): void {
  const documents = new Documents();
  const language = register(connection, documents);
  const verdicts = new LiveVerdicts(connection, documents);
  registerRuns(connection, documents);
  registerDebugging(connection, documents);
  let canAskForSettings = false;
  const configure = (settings?: { liveVerdict?: boolean }): void => {
    language.configure(settings);
    verdicts.setEnabled(settings?.liveVerdict !== false);
  };
  const askForSettings = (): void => {
    // If the client fails to answer, the settings stay as they are.
    if (canAskForSettings) connection.workspace.getConfiguration(SECTION).then(configure, () => undefined);
  };
  connection.onInitialize(({ capabilities }) => {
    canAskForSettings = capabilities.workspace?.configuration === true;
    return { capabilities: language.initialize(capabilities), serverInfo: { name: 'Clausal' } };
  });
  connection.onInitialized(askForSettings);
  // Some clients send their settings, and others only say that they have changed.
  connection.onDidChangeConfiguration(({ settings }) =>
    settings?.[SECTION] || !canAskForSettings ? configure(settings?.[SECTION]) : askForSettings(),
  );
  connection.onShutdown(() => documents.forgetAll());
  lifecycle.listen(connection);
  connection.listen();
}

connect({ messageStrategy: lifecycle }, serve);
