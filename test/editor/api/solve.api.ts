import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { apiTest, openFile } from './suite';

async function solve(uri?: vscode.Uri): Promise<string> {
  return (await vscode.commands.executeCommand<{ status: string }>('dimacs.solve', uri)).status;
}

apiTest('dimacs.solve resolves to the status of the text in the editor, saved or not', async () => {
  const editor = await openFile('status.cnf', 'p cnf 1 2\n1 0\n1 0\n');
  assert.equal(editor.document.languageId, 'dimacs');
  assert.equal(await solve(editor.document.uri), 'sat');
  const edit = new vscode.WorkspaceEdit();
  edit.insert(editor.document.uri, new vscode.Position(2, 0), '-');
  await vscode.workspace.applyEdit(edit);
  assert.equal(await solve(editor.document.uri), 'unsat');
  await editor.document.save();
});

apiTest('Solve opens the panel beside the file', async () => {
  await openFile('beside.cnf', 'p cnf 2 1\n1 2 0\n');
  assert.equal(await solve(), 'sat');
  await eventually(() => {
    const tabs = vscode.window.tabGroups.all.map(({ activeTab }) => activeTab?.input);
    assert.ok(tabs[0] instanceof vscode.TabInputText);
    assert.ok(tabs[1] instanceof vscode.TabInputWebview);
  });
});

apiTest('every command that the manifest declares exists', async () => {
  const extension = vscode.extensions.getExtension('clausal.clausal');
  assert.ok(extension);
  await extension.activate();
  const known = await vscode.commands.getCommands();
  const declared: string[] = extension.packageJSON.contributes.commands.map(({ command }) => command);
  assert.ok(declared.includes('dimacs.solve'));
  assert.deepEqual(
    declared.filter((command) => !known.includes(command)),
    [],
  );
});

apiTest('for MaxSAT, dimacs.solve also gives the cost, and whether it is the least', async () => {
  const { document } = await openFile('cost.wcnf', 'h -1 -2 0\n3 1 0\n5 2 0\n');
  const result = await vscode.commands.executeCommand('dimacs.solve', document.uri);
  assert.deepEqual(result, { status: 'sat', cost: 3, isOptimal: true });
});
