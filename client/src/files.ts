/** Files that are not open. The server reads and writes a disk itself, and the editor does it for any other place. */
import { HAS_DISK } from '#platform/extension';
import * as vscode from 'vscode';
import {
  decodePiece,
  encodePieces,
  joinBytes,
  MAX_HANDED_BYTES,
  type FileSource,
  type HandedFile,
} from '../../server/src/protocol/handed-file';

/** False in a browser and in a virtual workspace. */
export function isOnDisk(uri: vscode.Uri): boolean {
  return HAS_DISK && uri.scheme === 'file';
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export async function sourceOf(uri: vscode.Uri): Promise<FileSource> {
  return isOnDisk(uri) ? uri.fsPath : readHanded(uri);
}

export async function readHanded(uri: vscode.Uri): Promise<HandedFile> {
  const name = fileName(uri);
  const refuse = (error: vscode.FileSystemError): never => {
    const cause = error.code === 'FileNotFound' ? 'there is no such file' : error.message;
    throw new Error(`Cannot read ${name}: ${cause}.`);
  };
  const { size } = await vscode.workspace.fs.stat(uri).then(undefined, refuse);
  if (size > MAX_HANDED_BYTES) {
    throw new Error(
      `${name} has ${Math.ceil(size / 1e6)} MB, and the limit in a browser or a virtual workspace is ${MAX_HANDED_BYTES / 1e6} MB. Solve it from a disk, in desktop VS Code or with the clausal command.`,
    );
  }
  return { name, pieces: [...encodePieces(await vscode.workspace.fs.readFile(uri).then(undefined, refuse))] };
}

export async function writeHanded(uri: vscode.Uri, pieces: string[]): Promise<void> {
  await vscode.workspace.fs.writeFile(uri, joinBytes(pieces.map(decodePiece)));
}

/** Tells whenever the file is written or removed. */
export function watchHanded(
  uri: vscode.Uri,
  onChange: (how: 'edited' | 'deleted') => void,
): vscode.Disposable {
  // The file's own name could be read as a pattern.
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), '*'));
  const isSame = (other: vscode.Uri): boolean => other.toString() === uri.toString();
  watcher.onDidChange((changed) => isSame(changed) && onChange('edited'));
  watcher.onDidDelete((deleted) => isSame(deleted) && onChange('deleted'));
  return watcher;
}
