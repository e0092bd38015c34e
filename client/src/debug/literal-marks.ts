import * as vscode from 'vscode';
import type { LiteralMark } from '../../../server/src/protocol/debugging';
import { editorsOf, isFromDebugger, LANGUAGE_ID } from '../documents';
import type { Debuggee } from './adapter/debuggee';

/** Lines marked beyond those in view, so that scrolling seldom shows bare ones. */
const MARGIN_LINES = 30;
/** The marks outlast a step, so that they do not flicker, but not a long run. */
const FADE_MILLISECONDS = 200;

/** False is struck through as well as tinted, so colour is never the only sign. */
function createStyles(): [vscode.TextEditorDecorationType, (mark: LiteralMark) => boolean][] {
  const create = vscode.window.createTextEditorDecorationType;
  const color = (name: string): vscode.ThemeColor => new vscode.ThemeColor(`dimacs.${name}`);
  return [
    [create({ backgroundColor: color('trueLiteral'), fontWeight: 'bold' }), ({ value }) => value > 0],
    [
      create({ backgroundColor: color('falseLiteral'), textDecoration: 'line-through' }),
      ({ value }) => value < 0,
    ],
    [
      create({ borderColor: color('watchedLiteral'), borderStyle: 'solid', borderWidth: '0 0 2px' }),
      ({ isWatched }) => isWatched,
    ],
  ];
}

/** Marks the true, false and watched literals in view, and tells the debugger's hover which literal it is on. */
export class LiteralMarks implements vscode.EvaluatableExpressionProvider {
  private readonly styles = createStyles();
  private shown?: { debuggee: Debuggee; uri: string };
  private fading?: NodeJS.Timeout;

  constructor(subscriptions: vscode.Disposable[]) {
    subscriptions.push(
      ...this.styles.map(([style]) => style),
      vscode.window.onDidChangeVisibleTextEditors(() => this.paintAll()),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.paint(textEditor)),
      vscode.languages.registerEvaluatableExpressionProvider(LANGUAGE_ID, this),
    );
  }

  show(debuggee: Debuggee, uri: vscode.Uri): void {
    clearTimeout(this.fading);
    if (this.shown && this.shown.debuggee !== debuggee) this.hide(this.shown.debuggee);
    this.shown = { debuggee, uri: uri.toString() };
    this.paintAll();
  }

  fade(debuggee: Debuggee): void {
    clearTimeout(this.fading);
    this.fading = setTimeout(() => this.hide(debuggee), FADE_MILLISECONDS);
  }

  hide(debuggee: Debuggee): void {
    if (this.shown?.debuggee !== debuggee) return;
    for (const editor of editorsOf(this.shown.uri)) this.decorate(editor, []);
    this.shown = undefined;
  }

  /** VS Code's own guess would drop the minus, and take the header's counts for literals. */
  async provideEvaluatableExpression(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.EvaluatableExpression | undefined> {
    if (isFromDebugger(document.uri)) {
      const range = document.getWordRangeAtPosition(position, /-?[1-9]\d*/);
      return range && /^-?\d/.test(document.lineAt(position).text)
        ? { range, expression: undefined }
        : undefined;
    }
    const marks = await this.marksOf(document, position.line, position.line);
    const mark = marks?.find(({ span }) => new vscode.Range(...span).contains(position));
    return mark && { range: new vscode.Range(...mark.span), expression: String(mark.literal) };
  }

  private paintAll(): void {
    for (const editor of vscode.window.visibleTextEditors) void this.paint(editor);
  }

  private async paint(editor: vscode.TextEditor): Promise<void> {
    const { visibleRanges, document } = editor;
    const pieces = await Promise.all(
      visibleRanges.map(({ start, end }, index) => {
        const above = index === 0 ? MARGIN_LINES : 0;
        const below = index === visibleRanges.length - 1 ? MARGIN_LINES : 0;
        return this.marksOf(document, Math.max(0, start.line - above), end.line + below);
      }),
    );
    if (pieces.every((piece) => piece !== undefined)) this.decorate(editor, pieces.flat());
  }

  /** Undefined if the document has no marks, or if they are stale by the time that they arrive. */
  private async marksOf(
    document: vscode.TextDocument,
    fromLine: number,
    toLine: number,
  ): Promise<LiteralMark[] | undefined> {
    const { shown } = this;
    if (shown?.uri !== document.uri.toString()) return undefined;
    const marks = await shown.debuggee.ask('marks', { fromLine, toLine }).catch(() => undefined);
    return shown === this.shown ? marks : undefined;
  }

  private decorate(editor: vscode.TextEditor, marks: LiteralMark[]): void {
    for (const [style, applies] of this.styles) {
      editor.setDecorations(
        style,
        marks.filter(applies).map(({ span }) => new vscode.Range(...span)),
      );
    }
  }
}
