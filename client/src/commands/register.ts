import * as vscode from 'vscode';
import type { RunState } from '../../../server/src/protocol/run';
import { activeUri, showUntitled } from '../documents';
import { showError } from '../messages';
import { requireRun, type Services } from '../services';
import { checkAssignment } from './check-assignment';
import { compare } from './compare';
import { explain, goToCoreLine, openCore } from './core';
import { openExample } from './examples';
import { saveModel, saveProof, saveResult } from './export';
import { keepFixed } from './keep';
import { pause, solve, solveWithAssumptions, stop } from './solve';

type FileCommand = (services: Services, uri: vscode.Uri) => unknown;

const FILE_COMMANDS: Record<string, FileCommand> = {
  explain,
  checkAssignment,
  compare,
  keepFixed,
  openCore,
  saveModel,
  saveProof,
  saveStatistics: (services, uri) => saveResult(services, requireRun(services, uri), 'statistics'),
  nextCoreLine: (services, uri) => goToCoreLine(services, requireRun(services, uri), 1),
  previousCoreLine: (services, uri) => goToCoreLine(services, requireRun(services, uri), -1),
  showPanel: ({ panel }, uri) => panel.show(uri.toString()),
};

export function registerCommands(services: Services): void {
  const register = (name: string, run: (target: unknown) => unknown, fallback?: unknown): void => {
    const command = vscode.commands.registerCommand(`dimacs.${name}`, async (target: unknown) => {
      try {
        return (await run(target)) ?? fallback;
      } catch (error) {
        showError(error);
        return fallback;
      }
    });
    services.context.subscriptions.push(command);
  };
  for (const [name, run] of Object.entries(FILE_COMMANDS)) {
    register(name, (target) => run(services, requireFile(services, target)));
  }
  for (const [name, run] of Object.entries({ solve, solveWithAssumptions })) {
    register(name, (target) => run(services, requireFile(services, target)), { status: 'unknown' });
  }
  register('stop', (target) => stop(services, busyRuns(services, target)));
  register('pause', (target) => pause(services, busyRuns(services, target)));
  register('openExample', (name) => openExample(services, name));
  register('newFile', () => showUntitled(''));
  register('getStarted', () =>
    vscode.commands.executeCommand(
      'workbench.action.openWalkthrough',
      `${services.context.extension.id}#start`,
    ),
  );
  // The extension's page shows no picture and follows no link inside the package, but a preview does.
  register('openManual', () =>
    vscode.commands.executeCommand(
      'markdown.showPreview',
      vscode.Uri.joinPath(services.context.extensionUri, 'readme.md'),
    ),
  );
  register('toggleDimming', () => services.marks.toggleDimming());
  register('openSettings', () =>
    vscode.commands.executeCommand('workbench.action.openSettings', 'dimacs.solver'),
  );
}

/** A CodeLens passes its URI as a string, and the panel's own title bar passes one that is no file's. */
function givenFile(target: unknown): vscode.Uri | undefined {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  return uri instanceof vscode.Uri && uri.scheme !== 'webview-panel' ? uri : undefined;
}

function fileInView({ panel }: Services): vscode.Uri | undefined {
  return panel.isActive ? givenFile(panel.uri) : activeUri();
}

/** The file that a command was given, or else the one that the user is looking at. */
export function requireFile(services: Services, target: unknown): vscode.Uri {
  const uri = givenFile(target) ?? fileInView(services);
  if (!uri) throw new Error('Open a DIMACS file first.');
  return uri;
}

/** The run of the file that is meant. If no file is given and the one in view is at rest, every run. */
function busyRuns(services: Services, target: unknown): RunState[] {
  const busy = services.runs.all.filter((run) => run.activity);
  const given = givenFile(target);
  const meant = busy.filter((run) => run.uri === (given ?? fileInView(services))?.toString());
  return given || meant.length > 0 ? meant : busy;
}
