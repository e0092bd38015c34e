/** Leads from a core to the program that wrote the file: marks on the generator's lines, and links to them. */
import * as vscode from 'vscode';
import { writeOrigin, type CoreOrigin, type Origin } from '../../../server/src/protocol/origin';
import type { RunState } from '../../../server/src/protocol/run';
import { documentOf, showFile } from '../documents';
import { showInformation } from '../messages';
import { EditLog } from '../runs/edit-log';
import type { Runs } from '../runs/runs';
import { findInWorkspace } from './workspace-file';

interface Mark {
  origin: CoreOrigin;
  source: vscode.Uri;
  /** From 0. It follows the edits of the source, and is undefined once its own line has been changed. */
  line?: number;
}

const SHOWN_TITLES = 3;
/** The editor cuts a range at the end of its line. */
const LINE_END = 10_000;

export class OriginMarks {
  /** By the URI of the DIMACS file. The key names the core that the marks belong to. */
  private readonly shown = new Map<string, { key: string; run: RunState; marks: Mark[] }>();
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('clausal-origins');

  constructor(
    private readonly runs: Runs,
    subscriptions: vscode.Disposable[],
  ) {
    subscriptions.push(
      this.diagnostics,
      runs.onChange((run) => void this.refresh(run)),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => this.marksIn(uri).length > 0 && this.publish()),
    );
  }

  async reveal(uri: string, origin: Origin): Promise<void> {
    const source = await findInWorkspace(origin.file, vscode.Uri.parse(uri));
    if (!source) return showInformation('This origin is not a file of the workspace.');
    const mark = this.shown.get(uri)?.marks.find((each) => writeOrigin(each.origin) === writeOrigin(origin));
    const place = new vscode.Position(mark?.line ?? origin.line - 1, (origin.column || 1) - 1);
    await showFile(source, { selection: new vscode.Range(place, place) });
  }

  private async refresh(run: RunState): Promise<void> {
    const isShown = run.core && run.core.completion !== 'running' && !run.outOfDate;
    const key = isShown ? `${run.id} ${run.core?.revision}` : undefined;
    if (this.shown.get(run.uri)?.key === key) return;
    this.shown.delete(run.uri);
    for (const uri of this.shown.keys()) if (!this.runs.of(uri)) this.shown.delete(uri);
    if (key) {
      const entry = { key, run, marks: [] as Mark[] };
      this.shown.set(run.uri, entry);
      entry.marks = await this.marksOf(run);
    }
    this.publish();
  }

  private async marksOf(run: RunState): Promise<Mark[]> {
    // A run that has been replaced refuses, and then its successor is marked.
    const origins = await this.runs
      .ask(run)('coreOrigins', {})
      .catch(() => []);
    const sources = new Map<string, vscode.Uri | undefined>();
    for (const { file } of origins)
      if (!sources.has(file)) sources.set(file, await findInWorkspace(file, vscode.Uri.parse(run.uri)));
    return origins.flatMap((origin) => {
      const source = sources.get(origin.file);
      return source ? { origin, source, line: origin.line - 1 } : [];
    });
  }

  private marksIn(source: vscode.Uri): Mark[] {
    const all = [...this.shown.values()].flatMap(({ marks }) => marks);
    return all.filter((mark) => mark.source.toString() === source.toString());
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const marks = this.marksIn(document.uri);
    if (marks.length === 0 || contentChanges.length === 0) return;
    const edits = new EditLog();
    edits.record(1, contentChanges);
    for (const mark of marks) if (mark.line !== undefined) mark.line = edits.follow(mark.line, 0);
    this.publish();
  }

  private publish(): void {
    const entries = [...this.shown.values()].flatMap(({ run, marks }) =>
      marks.flatMap((mark): [vscode.Uri, vscode.Diagnostic[]][] => {
        const range = rangeOf(mark);
        return range ? [[mark.source, [diagnosticOf(run, mark.origin, range)]]] : [];
      }),
    );
    this.diagnostics.clear();
    this.diagnostics.set(entries);
  }
}

function rangeOf({ source, line, origin }: Mark): vscode.Range | undefined {
  const document = documentOf(source.toString());
  if (line === undefined || (document && line >= document.lineCount)) return undefined;
  const text = document?.lineAt(line);
  const start = origin.column ? origin.column - 1 : (text?.firstNonWhitespaceCharacterIndex ?? 0);
  return new vscode.Range(line, start, line, text?.text.length ?? LINE_END);
}

function diagnosticOf(run: RunState, origin: CoreOrigin, range: vscode.Range): vscode.Diagnostic {
  const { titles, constraintCount, firstLine } = origin;
  const what = titles.slice(0, SHOWN_TITLES).join('; ') + (titles.length > SHOWN_TITLES ? '; …' : '');
  const share =
    constraintCount === 1
      ? 'One constraint made here is'
      : `${constraintCount.toLocaleString('en')} constraints made here are`;
  const message = `${share} in the core of ${run.fileName}${what ? `: ${what}` : '.'}`;
  const diagnostic = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Information);
  const first = new vscode.Location(vscode.Uri.parse(run.uri), new vscode.Position(firstLine, 0));
  diagnostic.source = 'Clausal';
  diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(first, 'The first of them')];
  return diagnostic;
}
