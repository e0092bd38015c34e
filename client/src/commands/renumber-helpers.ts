import * as vscode from 'vscode';
import { EDITING_COMMAND_PREFIX } from '../../../server/src/protocol/editing';
import type { RunState } from '../../../server/src/protocol/run';
import { editableDocument } from '../runs/solved-text';
import type { Services } from '../services';
import { solveAgain } from './solve';

export async function renumberHelpers(services: Services, run: RunState): Promise<void> {
  const document = await editableDocument(vscode.Uri.parse(run.uri));
  if (!document)
    throw new Error('Helpers can be renumbered only in a file under 50 MB that is not compressed.');
  await services.server.request('workspace/executeCommand', {
    command: `${EDITING_COMMAND_PREFIX}renumberHelpers`,
    arguments: [{ uri: run.uri }],
  });
  await solveAgain(services, run.uri);
}
