import * as vscode from 'vscode';

export function createStyles(): Record<
  'core' | 'givenUp' | 'step' | 'dimmed',
  vscode.TextEditorDecorationType
> {
  const rangeBehavior = vscode.DecorationRangeBehavior.ClosedClosed;
  return {
    core: vscode.window.createTextEditorDecorationType({
      rangeBehavior,
      backgroundColor: new vscode.ThemeColor('dimacs.coreBackground'),
      outline: '1px solid',
      outlineColor: new vscode.ThemeColor('dimacs.coreBorder'),
      overviewRulerColor: new vscode.ThemeColor('dimacs.coreRuler'),
      overviewRulerLane: vscode.OverviewRulerLane.Full,
    }),
    givenUp: vscode.window.createTextEditorDecorationType({
      rangeBehavior,
      backgroundColor: new vscode.ThemeColor('dimacs.givenUpBackground'),
      outline: '1px solid',
      outlineColor: new vscode.ThemeColor('dimacs.givenUpBorder'),
      overviewRulerColor: new vscode.ThemeColor('editorWarning.foreground'),
      overviewRulerLane: vscode.OverviewRulerLane.Full,
    }),
    step: vscode.window.createTextEditorDecorationType({
      rangeBehavior,
      isWholeLine: true,
      backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
      borderWidth: '0 0 0 3px',
      borderStyle: 'solid',
      borderColor: new vscode.ThemeColor('focusBorder'),
    }),
    dimmed: vscode.window.createTextEditorDecorationType({ rangeBehavior, opacity: '0.35' }),
  };
}
