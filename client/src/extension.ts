import * as vscode from 'vscode';
import { LOG_NOTIFICATION } from '../../server/src/protocol/solving';
import { registerCommands } from './commands/register';
import { registerDebugger } from './debug/register';
import { registerEditing } from './editing/register';
import { CoreMarks } from './marks/core-marks';
import { OriginMarks } from './marks/origin-marks';
import { showError } from './messages';
import { answerPanel } from './panel/host-requests';
import { ResultPanel } from './panel/result-panel';
import { Runs } from './runs/runs';
import { SolveOnChange } from './runs/solve-on-change';
import { Server } from './server';
import type { Services } from './services';
import { StatusBar } from './status-bar';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { subscriptions } = context;
  server = new Server(context.extensionUri);
  const runs = new Runs(server, subscriptions);
  const marks = new CoreMarks(runs, subscriptions);
  const panel = new ResultPanel(context, runs, marks, (uri, request) => answerPanel(services, uri, request));
  const origins = new OriginMarks(runs, subscriptions);
  const solveOnChange = new SolveOnChange(() => services);
  const services: Services = { context, server, runs, marks, origins, panel, solveOnChange };
  subscriptions.push(solveOnChange, new StatusBar(server, runs, panel), showExternalLog(server));
  registerCommands(services);
  registerDebugger(services);
  registerEditing(server, subscriptions);
  // Activation does not wait for the server: each command does.
  setTimeout(() => services.server.ready().catch(showError));
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

function showExternalLog(source: Server): vscode.Disposable {
  let channel: vscode.OutputChannel | undefined;
  source.onNotification(LOG_NOTIFICATION, ({ text }: { text: string }) => {
    if (!channel) {
      channel = vscode.window.createOutputChannel('Clausal External Solver');
      channel.show(true);
    }
    channel.append(text);
  });
  return { dispose: () => channel?.dispose() };
}
