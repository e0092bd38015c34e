import * as vscode from 'vscode';
import { showUntitled } from '../documents';
import { showError } from '../messages';
import { busyRuns, requireFile, requireRun, type Services } from '../services';
import { checkAssignment } from './check-assignment';
import { compare } from './compare';
import { explain, goToCoreLine, openCore } from './core';
import { openExample } from './examples';
import { saveModel, saveProof, saveResult } from './export';
import { keepFixed } from './keep';
import { pause, registerSolve, stop } from './solve';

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
  const register = (name: string, run: (target: unknown) => unknown): void => {
    const command = vscode.commands.registerCommand(`dimacs.${name}`, async (target: unknown) => {
      try {
        return await run(target);
      } catch (error) {
        return void showError(error);
      }
    });
    services.context.subscriptions.push(command);
  };
  for (const [name, run] of Object.entries(FILE_COMMANDS)) {
    register(name, (target) => run(services, requireFile(services, target)));
  }
  registerSolve(services);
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
      vscode.Uri.joinPath(services.context.extensionUri, 'manual.md'),
    ),
  );
  register('toggleDimming', () => services.marks.toggleDimming());
  register('openSettings', () =>
    vscode.commands.executeCommand('workbench.action.openSettings', 'dimacs.solver'),
  );
}
