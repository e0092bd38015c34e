import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { apiTest } from './suite';

/** A read-only file system that only the editor can reach. */
function provide(files: Record<string, Uint8Array>): vscode.Disposable {
  const readFile = ({ path }: vscode.Uri): Uint8Array => {
    if (!files[path]) throw vscode.FileSystemError.FileNotFound(path);
    return files[path];
  };
  const refuse = (): never => {
    throw vscode.FileSystemError.NoPermissions();
  };
  const provider = {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri: vscode.Uri) => ({
      type: vscode.FileType.File,
      ctime: 0,
      mtime: 0,
      size: readFile(uri).length,
    }),
    readFile,
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  return vscode.workspace.registerFileSystemProvider('memory', provider, { isReadonly: true });
}

apiTest('files of a virtual workspace are solved, as text and as archives', async () => {
  const provider = provide({
    '/plain.cnf': Buffer.from('p cnf 2 1\n1 2 0\n'),
    '/packed.cnf.gz': gzipSync('p cnf 1 2\n1 0\n-1 0\n'),
  });
  const solve = async (path: string) =>
    (
      await vscode.commands.executeCommand<{ status: string }>(
        'dimacs.solve',
        vscode.Uri.parse(`memory:${path}`),
      )
    ).status;
  try {
    assert.equal(await solve('/plain.cnf'), 'sat');
    assert.equal(await solve('/packed.cnf.gz'), 'unsat');
    assert.equal(await solve('/missing.cnf'), 'unknown');
  } finally {
    provider.dispose();
  }
});
