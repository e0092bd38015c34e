import * as vscode from 'vscode';
import { MAX_MARKED_SPANS, type SourceSpan } from '../../../server/src/protocol/pages';
import type { RunState } from '../../../server/src/protocol/run';
import { editorsOf } from '../documents';
import type { Runs } from '../runs/runs';
import { createStyles } from './styles';

interface Marks {
  /** Names the result that the spans belong to. */
  key: string;
  spans: SourceSpan[];
  highlighted: number[];
}

/** A shrinking core changes ten times a second, and typing is as quick. Painting need not be. */
const PAINT_DELAY_MILLISECONDS = 100;

/** Paints each file's core, its violated lines or its given-up soft clauses, in the editor and its overview ruler. */
export class CoreMarks {
  private readonly marks = new Map<string, Marks>();
  private readonly styles = createStyles();
  private readonly due = new Set<string>();
  private readonly hidden = new Set<{ uri: string }>();
  /** By file, the last run in which the editor was scrolled to the core, or the user went somewhere instead. */
  private readonly scrolled = new Map<string, string>();
  private readonly dimmingChanged = new vscode.EventEmitter<void>();
  readonly onDimmingChange = this.dimmingChanged.event;
  isDimming = false;

  constructor(
    private readonly runs: Runs,
    subscriptions: vscode.Disposable[],
  ) {
    subscriptions.push(
      ...Object.values(this.styles),
      runs.onChange((run) => this.schedule(run.uri)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        const run = kind === undefined ? undefined : runs.of(textEditor.document.uri);
        if (run) this.scrolled.set(run.uri, questionOf(run));
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.paintAll()),
    );
  }

  toggleDimming(): void {
    this.isDimming = !this.isDimming;
    this.paintAll();
    this.dimmingChanged.fire();
  }

  /** Until the result is disposed of. In the debugger, red means false. */
  hide(uri: string): vscode.Disposable {
    const request = { uri };
    this.hidden.add(request);
    this.paint(uri);
    return new vscode.Disposable(() => {
      this.hidden.delete(request);
      this.paint(uri);
    });
  }

  async highlight(run: RunState, lines: number[]): Promise<void> {
    if (lines.length > 0) this.scrolled.set(run.uri, questionOf(run));
    (await this.fetch(run)).highlighted = lines;
    this.paint(run.uri);
    const [first] = this.lineRanges(run, lines);
    if (!first) return;
    for (const editor of editorsOf(run.uri)) {
      editor.revealRange(first, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  /** Where the marked constraints stand now, in order. */
  async ranges(run: RunState): Promise<vscode.Range[]> {
    return this.follow(run, (await this.fetch(run)).spans);
  }

  private schedule(uri: string): void {
    if (this.due.has(uri)) return;
    this.due.add(uri);
    setTimeout(() => void this.refresh(uri), PAINT_DELAY_MILLISECONDS);
  }

  private async refresh(uri: string): Promise<void> {
    const run = this.runs.of(uri);
    if (run) this.scrollToCore(run, await this.fetch(run));
    this.due.delete(uri);
    if (this.runs.of(uri) !== run) this.schedule(uri);
    for (const map of [this.marks, this.scrolled])
      for (const known of map.keys()) if (!this.runs.of(known)) map.delete(known);
    this.paint(uri);
  }

  /** Once a run, when the core has stopped shrinking. The cursor stays where it is. */
  private scrollToCore(run: RunState, { spans }: Marks): void {
    const isFinal = run.core !== undefined && run.core.completion !== 'running';
    if (!isFinal || run.outOfDate || this.scrolled.get(run.uri) === questionOf(run)) return;
    this.scrolled.set(run.uri, questionOf(run));
    for (const first of this.follow(run, spans.slice(0, 1)))
      for (const editor of editorsOf(run.uri))
        editor.revealRange(
          first.with({ end: first.start }),
          vscode.TextEditorRevealType.InCenterIfOutsideViewport,
        );
  }

  private async fetch(run: RunState): Promise<Marks> {
    const key = keyOf(run);
    const known = this.marks.get(run.uri);
    if (known?.key === key) return known;
    const hasSpans = run.core !== undefined || Boolean(run.assignment?.violatedCount || run.optimum?.givenUp);
    // A run that has been replaced refuses, and then its successor is painted.
    const spans = hasSpans
      ? await this.runs
          .ask(run)('markedSpans', {})
          .catch(() => [])
      : [];
    // The reason is on show while the core shrinks, and its selected sentence stays marked.
    const latest = this.marks.get(run.uri);
    const isSameReason = run.reason && latest?.key.startsWith(`${run.id} ${run.reason.revision} `);
    const marks = { key, spans, highlighted: (isSameReason && latest?.highlighted) || [] };
    this.marks.set(run.uri, marks);
    return marks;
  }

  private paintAll(): void {
    for (const editor of vscode.window.visibleTextEditors) this.paint(editor.document.uri.toString());
  }

  private paint(uri: string): void {
    const run = this.runs.of(uri);
    const marks = this.marks.get(uri);
    const isHidden = [...this.hidden].some((request) => request.uri === uri);
    const isShown = run && marks && marks.key.startsWith(`${run.id} `) && !isHidden;
    const ranges = isShown ? this.follow(run, marks.spans) : [];
    const highlighted = isShown ? this.lineRanges(run, marks.highlighted) : [];
    const dims = this.isDimming && ranges.length > 0 && !run?.outOfDate;
    for (const editor of editorsOf(uri)) {
      editor.setDecorations(this.styles.core, run?.optimum ? [] : ranges);
      editor.setDecorations(this.styles.givenUp, run?.optimum ? ranges : []);
      editor.setDecorations(this.styles.step, highlighted);
      editor.setDecorations(this.styles.dimmed, dims ? gapsBetween(ranges, editor.document) : []);
    }
  }

  private follow(run: RunState, spans: SourceSpan[]): vscode.Range[] {
    return spans.flatMap(([startLine, startColumn, endLine, endColumn]) => {
      const start = this.runs.currentLine(run, startLine);
      const end = this.runs.currentLine(run, endLine);
      return start === undefined || end === undefined
        ? []
        : new vscode.Range(start, startColumn, end, endColumn);
    });
  }

  private lineRanges(run: RunState, lines: number[]): vscode.Range[] {
    return this.follow(
      run,
      lines.map((line) => [line, 0, line, 0]),
    );
  }
}

/** Keeping something fixed asks for a new core, which the editor should show too. */
function questionOf({ id, kept }: RunState): string {
  return `${id} ${kept?.titles.length} ${kept?.lines.length}`;
}

function keyOf(run: RunState): string {
  return `${run.id} ${run.reason?.revision} ${run.core?.revision} ${run.assignment?.revision} ${run.optimum?.givenUp?.revision}`;
}

function gapsBetween(ranges: vscode.Range[], document: vscode.TextDocument): vscode.Range[] {
  const gaps: vscode.Range[] = [];
  let start = new vscode.Position(0, 0);
  for (const range of ranges) {
    gaps.push(new vscode.Range(start, range.start));
    start = range.end;
  }
  // More of the core may follow a list that was cut off.
  if (ranges.length < MAX_MARKED_SPANS)
    gaps.push(new vscode.Range(start, new vscode.Position(document.lineCount, 0)));
  return gaps;
}
