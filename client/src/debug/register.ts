import * as vscode from 'vscode';
import { startRun } from '../commands/solve';
import { isFromDebugger, uriOfTab } from '../documents';
import { showError } from '../messages';
import { requireFile, type Services } from '../services';
import { solveSettings } from '../settings';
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
      resolveDebugConfiguration: (_folder, configuration) => withDefaults(configuration),
      resolveDebugConfigurationWithSubstitutedVariables: (folder, configuration) =>
        complete(services, folder, configuration),
    }),
    vscode.debug.onDidTerminateDebugSession(closeDocumentsOf),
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

/** A learnt clause that stayed in front would be what the next F5 or Solve takes. */
async function closeDocumentsOf({ type, id }: vscode.DebugSession): Promise<void> {
  if (type !== DEBUG_TYPE) return;
  const { tabGroups } = vscode.window;
  const isOwn = (uri?: vscode.Uri): boolean => isFromDebugger(uri) && uri?.query.includes(id) === true;
  await tabGroups.close(
    tabGroups.all.flatMap(({ tabs }) => tabs.filter((tab) => isOwn(uriOfTab(tab)))),
    true,
  );
}

/** From the panel, it is the search under the pins on show. */
async function start(services: Services, target: unknown): Promise<boolean> {
  const uri = requireFile(services, target);
  const assumptions = services.panel.isActive ? services.runs.of(uri)?.assumptionText : undefined;
  const configuration = { ...DEFAULTS, program: uri.toString(), assumptions };
  const options = { suppressSaveBeforeStart: true };
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), configuration, options);
}

/**
 * F5 without a launch.json passes an empty configuration. VS Code can't fill in `${file}` for an untitled file or
 * from the panel, and no program at all means the file in view.
 */
function withDefaults({ program, ...rest }: Partial<vscode.DebugConfiguration>): vscode.DebugConfiguration {
  return { ...DEFAULTS, ...rest, program: program === '${file}' ? undefined : program };
}

/** Settles which file is meant. Run Without Debugging is a Solve, and starts no session. */
function complete(
  services: Services,
  folder: vscode.WorkspaceFolder | undefined,
  configuration: vscode.DebugConfiguration,
): vscode.DebugConfiguration | undefined {
  const uri = configuration.program
    ? resolveProgram(String(configuration.program), folder)
    : requireFile(services, undefined);
  if (!configuration.noDebug) return { ...configuration, program: uri.toString() };
  solveAsConfigured(services, uri, configuration).catch(showError);
  return undefined;
}

/** Options mean what they do in the debugger. Without any, the settings hold. */
function solveAsConfigured(
  services: Services,
  uri: vscode.Uri,
  { options, assumptions }: vscode.DebugConfiguration,
): Promise<unknown> {
  const own = options && { solver: { preset: 'textbook', ...options }, external: undefined };
  const goal = { kind: 'solve' as const, assumptions: literalsAsText(assumptions) };
  return startRun(services, uri, goal, { ...solveSettings(uri), ...own });
}

/** A URI, or a path that may be relative to the folder. */
function resolveProgram(program: string, folder?: vscode.WorkspaceFolder): vscode.Uri {
  if (/^[a-z][a-z\d+.-]+:/i.test(program)) return vscode.Uri.parse(program);
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(program);
  if (folder && !isAbsolute) return vscode.Uri.joinPath(folder.uri, program);
  const file = vscode.Uri.file(program);
  // `${workspaceFolder}` gives a bare path, even for a folder that is on no disk.
  return folder && folder.uri.scheme !== 'file' ? folder.uri.with({ path: file.path }) : file;
}
