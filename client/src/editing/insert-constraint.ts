import * as vscode from 'vscode';
import { withoutLinks } from '../messages';
import { causeOf, type AskServer } from './commands';

const { Info, Warning, Error: Failure } = vscode.InputBoxValidationSeverity;

export async function insertConstraint(editor: vscode.TextEditor, ask: AskServer): Promise<void> {
  const uri = editor.document.uri.toString();
  const text = await askForConstraint(async (typed) => {
    const { message, isSuspicious } = await ask('previewConstraint', { uri, text: typed });
    return { message: withoutLinks(message), severity: isSuspicious ? Warning : Info };
  });
  if (!text) return;
  const after = await ask('insertConstraint', { uri, text, line: editor.selection.active.line });
  editor.selection = new vscode.Selection(after, 0, after, 0);
  editor.revealRange(editor.selection);
}

/** Half a constraint is no mistake yet, so a cause shows in red only once Enter has been pressed. */
function askForConstraint(
  preview: (text: string) => Promise<vscode.InputBoxValidationMessage>,
): Promise<string | undefined> {
  const box = vscode.window.createInputBox();
  box.title = 'Insert Constraint';
  box.placeholder = 'Rain & !Roof -> Wet      or      exactly 1 of Red, Green, Blue';
  box.prompt = 'Use ! & | ^ -> <->, and exactly, at most or at least N of a list.';
  const check = async (text: string, severity: vscode.InputBoxValidationSeverity): Promise<boolean> => {
    const result = await preview(text).catch(causeOf);
    const isFailure = typeof result === 'string';
    if (text === box.value)
      box.validationMessage = text ? (isFailure ? { message: result, severity } : result) : '';
    return !isFailure;
  };
  return new Promise((resolve) => {
    box.onDidChangeValue((text) => check(text, Info));
    box.onDidAccept(async () => {
      const text = box.value;
      if (!(await check(text, Failure))) return;
      resolve(text);
      box.hide();
    });
    box.onDidHide(() => {
      resolve(undefined);
      box.dispose();
    });
    box.show();
  });
}
