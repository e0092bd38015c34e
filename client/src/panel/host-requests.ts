import * as vscode from 'vscode';
import type { HostRequests } from '../../../server/src/protocol/panel';
import type { Handlers, RunQueries } from '../../../server/src/protocol/requests';
import type { RunState } from '../../../server/src/protocol/run';
import { keepConfiguration } from '../commands/compare';
import { applyRepair, revealLine } from '../commands/core';
import { copyResult, saveResult } from '../commands/export';
import { renumberHelpers } from '../commands/renumber-helpers';
import { solveAgain } from '../commands/solve';
import { findInWorkspace } from '../marks/workspace-file';
import { showError } from '../messages';
import { requireRun, type Services } from '../services';
import type { PanelRequest } from './result-panel';

/** Does what the panel asks of the editor, and passes all else on to the run. */
export async function answerPanel(
  services: Services,
  uri: string,
  { method, params }: PanelRequest,
): Promise<unknown> {
  const handlers = hostHandlers(services, uri);
  if (!Object.hasOwn(handlers, method)) {
    return services.runs.ask(requireRun(services, uri))(method as keyof RunQueries, params as never);
  }
  try {
    return await handlers[method as keyof HostRequests](params as never);
  } catch (error) {
    return showError(error);
  }
}

function hostHandlers(services: Services, uri: string): Handlers<HostRequests> {
  const run = (): RunState => requireRun(services, uri);
  return {
    solveAgain: () => solveAgain(services, uri),
    command: async ({ name }) =>
      void (await vscode.commands.executeCommand(`dimacs.${name}`, vscode.Uri.parse(uri))),
    reveal: ({ line }) => revealLine(services, run(), line),
    isInWorkspace: async ({ file }) => (await findInWorkspace(file, vscode.Uri.parse(uri))) !== undefined,
    revealOrigin: (origin) => services.origins.reveal(uri, origin),
    highlight: ({ lines }) => services.marks.highlight(run(), lines),
    copy: ({ what }) => copyResult(services, run(), what),
    save: ({ what }) => saveResult(services, run(), what),
    applyRepair: (choice) => applyRepair(services, run(), choice),
    renumberHelpers: () => renumberHelpers(services, run()),
    keepConfiguration: ({ index }) => keepConfiguration(run(), index),
  };
}
