/**
 * Solves the file that the panel shows again when it changes on disk. It polls, because the editor's watchers
 * miss a folder that is removed and made anew, and any that the user has excluded.
 */
import * as vscode from 'vscode';
import type { RunState } from '../../../server/src/protocol/run';
import { repeatOnChange } from '../commands/solve';
import { documentOf, isCompressed, tabOf, LANGUAGE_ID } from '../documents';
import { messageOf } from '../messages';
import type { Services } from '../services';
import { MAX_DOCUMENT_BYTES } from './solved-text';

/** What is known of a solved file. A stamp stands for one state of it on disk. */
interface Watched {
  /** The stamp that the last run was started on, or that has been dealt with since. */
  handled?: string;
  /** The latest stamp, and when it was first seen. */
  seen?: string;
  seenAt: number;
  /** The version of its document at the last look, and at the last one before that stamp. */
  versions?: { latest?: number; before?: number };
  /** The stamp that the editor's own last save left. */
  saved?: string;
  /** The stamp at which the file looked half-written, and whether it had settled by then. */
  refused?: { stamp: string; isSettled: boolean };
  /** Set when a run could not wait for the editor to load the new text: the version that it still had. */
  staleVersion?: number;
}

const POLL_MILLISECONDS = 300;
/** After this long without a write, a file is taken to be finished, and the editor to have had time to load it. */
const SETTLED_MILLISECONDS = 3000;
const UNSAVED = 'The file has changed on disk. It is not solved again, since the editor has unsaved edits.';

export class SolveOnChange {
  private readonly files = new Map<string, Watched>();
  private timer?: ReturnType<typeof setInterval>;
  private isLooking = false;

  private readonly saves = vscode.workspace.onDidSaveTextDocument(async ({ uri }) => {
    const file = this.files.get(uri.toString());
    if (file) file.saved = await stampOf(uri);
  });

  constructor(private readonly services: () => Services) {}

  /** To be called before a run reads the file. */
  async noteStart(uri: vscode.Uri): Promise<void> {
    if (uri.scheme === 'untitled') return;
    const { runs } = this.services();
    for (const known of this.files.keys()) if (!runs.of(known)) this.files.delete(known);
    this.files.set(uri.toString(), { handled: await stampOf(uri), seenAt: 0 });
    this.timer ??= setInterval(() => void this.poll(), POLL_MILLISECONDS);
  }

  dispose(): void {
    clearInterval(this.timer);
    this.saves.dispose();
  }

  private async poll(): Promise<void> {
    const { panel, runs } = this.services();
    const run = panel.isOpen ? runs.of(panel.uri) : undefined;
    const file = run && this.files.get(run.uri);
    if (this.isLooking || !file || run.comparison || run.assignment) return;
    const uri = vscode.Uri.parse(run.uri);
    if (!vscode.workspace.getConfiguration('dimacs', uri).get('solveOnChange', true)) return;
    this.isLooking = true;
    await this.look(uri, file, run).finally(() => (this.isLooking = false));
  }

  private async look(uri: vscode.Uri, file: Watched, run: RunState): Promise<void> {
    const latest = shownDocument(uri)?.version;
    const stamp = await stampOf(uri);
    file.versions = { latest, before: stamp === file.seen ? file.versions?.before : file.versions?.latest };
    if (stamp !== file.seen) return void Object.assign(file, { seen: stamp, seenAt: Date.now() });
    const document = shownDocument(uri);
    const hasCaughtUp =
      document && !document.isDirty && (file.staleVersion ?? document.version) !== document.version;
    if (stamp === undefined || (stamp === file.handled && !hasCaughtUp)) return;
    const isSettled = Date.now() - file.seenAt > SETTLED_MILLISECONDS;
    if (file.refused?.stamp === stamp && file.refused.isSettled === isSettled) return;
    if (document?.isDirty || tabOf(run.uri)?.isDirty) {
      // The user's own save, followed by more typing, is no news.
      if (file.saved !== stamp) this.services().runs.hold(run, UNSAVED);
      return;
    }
    // A file that has outgrown the editor is not read here just to be compared.
    const isLoaded =
      document && Number(stamp.split(' ')[1]) < MAX_DOCUMENT_BYTES && (await hasTextOnDisk(document));
    if (document && !isLoaded && !isSettled) return;
    if (isLoaded && !run.outOfDate && run.version === document.version) {
      file.handled = stamp;
      return this.services().runs.hold(run, undefined);
    }
    // One in another encoding never compares equal, but a new version shows that it was loaded.
    const earlier = file.versions.before ?? run.version ?? file.staleVersion;
    const isUsable = isLoaded || (document && document.version !== (earlier ?? document.version));
    await this.solve(uri, file, { run, stamp, isSettled, version: isUsable ? document.version : undefined });
  }

  private async solve(
    uri: vscode.Uri,
    file: Watched,
    {
      run,
      stamp,
      isSettled,
      version,
    }: { run: RunState; stamp: string; isSettled: boolean; version?: number },
  ): Promise<void> {
    const services = this.services();
    if (services.runs.of(uri)?.id !== run.id) return;
    const staleVersion = version === undefined ? documentOf(run.uri)?.version : undefined;
    try {
      await repeatOnChange(services, uri, { version, isSettled });
      Object.assign(file, { handled: stamp, refused: undefined, staleVersion });
    } catch (error) {
      file.refused = { stamp, isSettled };
      if (isSettled)
        services.runs.hold(run, `The file has changed, and may be half-written. ${messageOf(error)}`);
    }
  }
}

async function stampOf(uri: vscode.Uri): Promise<string | undefined> {
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return stat && `${stat.mtime} ${stat.size}`;
}

/** A document that has lost its tab lingers for minutes, and a run on it would be stopped at once. */
function shownDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  const document = tabOf(uri.toString()) && !isCompressed(uri) ? documentOf(uri.toString()) : undefined;
  return document?.languageId === LANGUAGE_ID ? document : undefined;
}

async function hasTextOnDisk(document: vscode.TextDocument): Promise<boolean> {
  const bytes = await vscode.workspace.fs.readFile(document.uri).then(undefined, () => undefined);
  const withPlainEnds = (text: string): string => text.replace(/\r\n?/g, '\n');
  return (
    bytes !== undefined &&
    withPlainEnds(new TextDecoder().decode(bytes)) === withPlainEnds(document.getText())
  );
}
