import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { requireFile } from '../commands/register';
import { solve } from '../commands/solve';
import { showError } from '../messages';
import type { Services } from '../services';
import { DEBUG_TYPE, literalsAsText } from './adapter/debuggee';
import { GraphPanel } from './graph-panel';
import { launch } from './launch';
import { LiteralMarks } from './literal-marks';

const DEFAULTS = {
  type: DEBUG_TYPE,
  request: 'launch',
  name: 'Step Through the Search',
  internalConsoleOptions: 'openOnSessionStart',
};

export function registerDebugger(services: Services): void {
  const { subscriptions, extensionUri } = services.context;
  const views = { marks: new LiteralMarks(subscriptions), graph: new GraphPanel(extensionUri) };
  subscriptions.push(
    vscode.commands.registerCommand('dimacs.debug', (target: unknown) =>
      start(services, target).catch(showError),
    ),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // F5 without a launch.json passes an empty configuration.
      resolveDebugConfiguration: (_folder, configuration) => ({ ...DEFAULTS, ...(configuration as object) }),
      resolveDebugConfigurationWithSubstitutedVariables: (folder, configuration) =>
        complete(services, folder, configuration),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      async createDebugAdapterDescriptor() {
        showDebugView();
        const { DimacsAdapter } = await import('./adapter/adapter');
        const adapter = new DimacsAdapter((configuration, onEdited) =>
          launch(services, views, configuration, onEdited),
        );
        return new vscode.DebugAdapterInlineImplementation(adapter);
      },
    }),
  );
}

/** By default VS Code opens it only at a breakpoint, and the trail is there. */
function showDebugView(): void {
  if (vscode.workspace.getConfiguration('debug').get('openDebug') !== 'openOnDebugBreak') return;
  void vscode.commands.executeCommand('workbench.view.debug');
}

async function start(services: Services, target: unknown): Promise<boolean> {
  const uri = requireFile(services, target);
  const configuration = { ...DEFAULTS, program: uri.toString() };
  const options = { suppressSaveBeforeStart: true };
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), configuration, options);
}

/** Settles which file is meant. Run Without Debugging is a plain Solve, and starts no session. */
function complete(
  services: Services,
  folder: vscode.WorkspaceFolder | undefined,
  configuration: vscode.DebugConfiguration,
): vscode.DebugConfiguration | undefined {
  const uri = configuration.program
    ? resolveProgram(String(configuration.program), folder)
    : requireFile(services, undefined);
  if (!configuration.noDebug) return { ...configuration, program: uri.toString() };
  solve(services, uri, literalsAsText(configuration.assumptions)).catch(showError);
  return undefined;
}

/** A URI, or a path that may be relative to the folder. */
function resolveProgram(program: string, folder?: vscode.WorkspaceFolder): vscode.Uri {
  if (/^[a-z][a-z\d+.-]+:/i.test(program)) return vscode.Uri.parse(program);
  return folder && !isAbsolute(program) ? vscode.Uri.joinPath(folder.uri, program) : vscode.Uri.file(program);
}
