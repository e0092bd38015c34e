import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { apiTest, openFile } from './suite';

async function openWithProblems(name: string, text: string): Promise<vscode.TextDocument> {
  const { document } = await openFile(name, text);
  await eventually(() => assert.notDeepEqual(vscode.languages.getDiagnostics(document.uri), []));
  return document;
}

apiTest('file names choose the language', async () => {
  const languages = { 'my.cnf': 'ini', 'openssl.cnf': 'ini', 'my-puzzle.cnf': 'dimacs', 'a.drat': 'drat' };
  for (const [name, language] of Object.entries(languages)) {
    assert.equal((await openFile(name, '')).document.languageId, language, name);
  }
  assert.equal(
    (await openFile('answer.out', 's SATISFIABLE\nv 1 0\n')).document.languageId,
    'dimacs-solution',
  );
});

apiTest('a save updates the header or fixes all, as the settings say', async () => {
  const cases: [string, unknown, string][] = [
    ['dimacs.updateHeaderOnSave', true, 'p cnf 2 2\n+1 0\n2 0\n'],
    ['dimacs.fixOnSave', true, 'p cnf 2 2\n1 0\n2 0\n'],
    ['editor.codeActionsOnSave', { 'source.fixAll': 'explicit' }, 'p cnf 2 2\n1 0\n2 0\n'],
  ];
  for (const [setting, value, expected] of cases) {
    await vscode.workspace.getConfiguration().update(setting, value, false);
    const document = await openWithProblems(`${setting}.cnf`, 'p cnf 1 1\n+1 0\n2 0\n');
    await vscode.commands.executeCommand('workbench.action.files.save');
    await vscode.workspace.getConfiguration().update(setting, undefined, false);
    assert.equal(document.getText(), expected, setting);
  }
});

apiTest('Renumber, Format and Export run from their commands', async () => {
  const document = await openWithProblems('commands.cnf', 'c 9 Lamp\np cnf 9 2\nx4 9 0\n4   0\n');
  await vscode.commands.executeCommand('dimacs.renumber');
  await vscode.commands.executeCommand('editor.action.formatDocument');
  assert.equal(document.getText(), 'c 2 Lamp\np cnf 2 2\nx1 2 0\n1 0\n');
  await document.save();
  await vscode.commands.executeCommand('dimacs.exportPlainCnf');
  assert.match(vscode.window.activeTextEditor?.document.getText() ?? '', /^c 2 Lamp\np cnf 2 3\n/);
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
});

apiTest(
  'a header makes an untitled file DIMACS, and Solve leaves a file of another kind as it is',
  async () => {
    const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument());
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), 'c Pasted\np cnf 1 1\n1 0\n'));
    await eventually(() => assert.equal(vscode.window.activeTextEditor?.document.languageId, 'dimacs'));
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    const notes = await openFile('notes.ini', '');
    await notes.edit((edit) => edit.insert(new vscode.Position(0, 0), '1 0\n'));
    assert.deepEqual(await vscode.commands.executeCommand('dimacs.solve'), { status: 'unknown' });
    assert.equal(notes.document.languageId, 'ini');
    await notes.document.save();
  },
);
