/** A path in a comment is text from a file, so it is followed only as far as the workspace reaches. */
import * as vscode from 'vscode';

/** One letter before a colon is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const ABSOLUTE = /^(?:\/|[a-z]:\/)/i;

/** The file that `path` names: absolute, or relative to the DIMACS file or to a workspace folder. */
export async function findInWorkspace(path: string, formula: vscode.Uri): Promise<vscode.Uri | undefined> {
  if (SCHEME.test(path)) return undefined;
  const portable = path.replaceAll('\\', '/');
  const own = vscode.workspace.getWorkspaceFolder(formula);
  const roots = [...(own ? [own] : []), ...(vscode.workspace.workspaceFolders ?? [])].map(({ uri }) => uri);
  const bases = ABSOLUTE.test(portable)
    ? roots.map((root) => root.with({ path: '/' }))
    : [...(formula.scheme === 'untitled' ? [] : [vscode.Uri.joinPath(formula, '..')]), ...roots];
  for (const base of bases) {
    const candidate = vscode.Uri.joinPath(base, portable);
    if (await isWorkspaceFile(candidate)) return candidate;
  }
  return undefined;
}

/** The editor does not tell where a symbolic link leads, so none is followed. */
async function isWorkspaceFile(uri: vscode.Uri): Promise<boolean> {
  const root = vscode.workspace.getWorkspaceFolder(uri)?.uri;
  if (!root) return false;
  const steps: vscode.Uri[] = [];
  for (let step = uri; step.path.length > root.path.length; step = vscode.Uri.joinPath(step, '..'))
    steps.unshift(step);
  for (const step of steps) {
    const stat = await vscode.workspace.fs.stat(step).then(undefined, () => undefined);
    if (stat?.type !== (step === uri ? vscode.FileType.File : vscode.FileType.Directory)) return false;
  }
  return steps.length > 0;
}
