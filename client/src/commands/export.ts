import { homeFolder } from '#platform/extension';
import * as vscode from 'vscode';
import type { Exportable } from '../../../server/src/protocol/requests';
import type { RunState } from '../../../server/src/protocol/run';
import { fileName, folderOf, isOnDisk, writeHanded } from '../files';
import { requireRun, type Services } from '../services';

const FORMATS: Record<Exportable, { label: string; suffix: string }> = {
  'model-dimacs': { label: 'v lines', suffix: '.sol' },
  'model-json': { label: 'JSON', suffix: '.model.json' },
  'model-csv': { label: 'CSV', suffix: '.model.csv' },
  'model-list': { label: 'v lines', suffix: '.models.sol' },
  core: { label: 'DIMACS', suffix: '.core.cnf' },
  explanation: { label: 'Markdown', suffix: '.explanation.md' },
  steps: { label: 'Markdown', suffix: '.steps.md' },
  certificate: { label: 'Certificate', suffix: '.certificate' },
  statistics: { label: 'CSV', suffix: '.statistics.csv' },
  'proof-drat': { label: 'DRAT', suffix: '.drat' },
  'proof-lrat': { label: 'LRAT', suffix: '.lrat' },
  'proof-drat-binary': { label: 'Binary DRAT', suffix: '.binary.drat' },
  'proof-lrat-binary': { label: 'Binary LRAT', suffix: '.binary.lrat' },
};

const CLAUSAL_PROOFS: Exportable[] = ['proof-drat', 'proof-lrat', 'proof-drat-binary', 'proof-lrat-binary'];
const CONFIRMATION_MILLISECONDS = 4000;

export async function copyResult({ runs }: Services, run: RunState, what: Exportable): Promise<void> {
  await vscode.env.clipboard.writeText(await runs.ask(run)('exportText', { what }));
  vscode.window.setStatusBarMessage(`$(check) Copied as ${FORMATS[what].label}`, CONFIRMATION_MILLISECONDS);
}

export async function saveResult({ runs }: Services, run: RunState, what: Exportable): Promise<void> {
  const { label, suffix } = FORMATS[what];
  const target = await vscode.window.showSaveDialog({
    title: `Save as ${label}`,
    defaultUri: besideFile(run, suffix),
  });
  if (!target) return;
  const ask = runs.ask(run);
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: `Saving as ${label}` },
    async () =>
      isOnDisk(target)
        ? ask('exportFile', { what, path: target.fsPath })
        : writeHanded(target, await ask('exportBytes', { what, name: fileName(target) })),
  );
  vscode.window.setStatusBarMessage(`$(check) Saved as ${label}`, CONFIRMATION_MILLISECONDS);
}

export async function saveModel(services: Services, uri: vscode.Uri): Promise<void> {
  const run = requireRun(services, uri);
  if (!run.model) throw new Error('There is no model to save.');
  await pickAndSave(services, run, 'Save Model', ['model-dimacs', 'model-json', 'model-csv']);
}

export async function saveProof(services: Services, uri: vscode.Uri): Promise<void> {
  const run = requireRun(services, uri);
  if (!run.answer?.canSaveProof) throw new Error('There is no proof to save.');
  if (!run.answer.isByCertificate || !run.reason?.size)
    return pickAndSave(services, run, 'Save Proof', CLAUSAL_PROOFS);
  await pickAndSave(services, run, 'Save Proof', ['certificate', ...CLAUSAL_PROOFS], (what) =>
    what === 'certificate' ? 'Ready, for "clausal verify"' : 'Needs a search, which can take very long',
  );
}

async function pickAndSave(
  services: Services,
  run: RunState,
  title: string,
  choices: Exportable[],
  describe?: (what: Exportable) => string,
): Promise<void> {
  const items = choices.map((what) => ({ what, label: FORMATS[what].label, description: describe?.(what) }));
  const picked = await vscode.window.showQuickPick(items, { title, placeHolder: 'Format' });
  if (picked) await saveResult(services, run, picked.what);
}

function besideFile(run: RunState, suffix: string): vscode.Uri | undefined {
  const uri = vscode.Uri.parse(run.uri);
  const folder = vscode.workspace.fs.isWritableFileSystem(uri.scheme)
    ? folderOf(uri)
    : (vscode.workspace.workspaceFolders?.[0].uri ?? homeFolder());
  return folder && vscode.Uri.joinPath(folder, run.fileName.replace(/\.[^.]*(\.(gz|xz|bz2))?$/, '') + suffix);
}
