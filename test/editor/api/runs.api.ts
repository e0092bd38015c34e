import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { BOAT, ENDLESS, WEATHER } from '../../lsp/solving/formulas';
import { eventually } from '../support/eventually';
import { apiTest, openFile } from './suite';

const run = (name: string, ...parameters: unknown[]) =>
  vscode.commands.executeCommand<{ status: string }>(`dimacs.${name}`, ...parameters);
const inWorkspace = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

/** The lines that the command stops at, from the top of the file, until it comes round. */
async function tour(uri: vscode.Uri, command: string): Promise<number[]> {
  const editor = await vscode.window.showTextDocument(uri, {
    viewColumn: vscode.ViewColumn.One,
    selection: new vscode.Range(0, 0, 0, 0),
  });
  const lines = [];
  for (;;) {
    await run(command, uri);
    if (lines.includes(editor.selection.active.line)) return lines;
    lines.push(editor.selection.active.line);
  }
}

async function withSetting(name: string, value: unknown, body: () => Promise<void>): Promise<void> {
  await vscode.workspace.getConfiguration('dimacs').update(name, value, true);
  try {
    await body();
  } finally {
    await vscode.workspace.getConfiguration('dimacs').update(name, undefined, true);
  }
}

apiTest('the core lines are visited in turn, follow an edit, and drop a line that it touches', async () => {
  const editor = await openFile('boat.cnf', BOAT);
  const { uri } = editor.document;
  assert.equal((await run('solve', uri)).status, 'unsat');
  await eventually(async () => assert.deepEqual(await tour(uri, 'nextCoreLine'), [6, 8, 10]));
  assert.deepEqual(await tour(uri, 'previousCoreLine'), [10, 8, 6]);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(7, 0), 'c one\nc two\n');
  edit.insert(uri, new vscode.Position(8, 0), '3 ');
  await vscode.workspace.applyEdit(edit);
  assert.deepEqual(await tour(uri, 'nextCoreLine'), [6, 12]);
  await editor.document.save();
});

apiTest('the core opens as an untitled file, which is unsatisfiable itself', async () => {
  const { document } = await openFile('whole.cnf', BOAT);
  await run('explain', document.uri);
  await run('openCore', document.uri);
  const core = await eventually(() => {
    assert.ok(vscode.window.activeTextEditor?.document.isUntitled);
    return vscode.window.activeTextEditor.document;
  });
  assert.match(core.getText(), /Mast[^]*p cnf 4 3/);
  assert.equal((await run('solve')).status, 'unsat');
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
});

apiTest('an example opens as a copy, and solves', async () => {
  await run('openExample', 'dinner-party.cnf');
  await eventually(() => assert.ok(vscode.window.activeTextEditor?.document.isUntitled));
  assert.equal((await run('solve')).status, 'sat');
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
});

apiTest('files that are not open are solved: compressed, of another extension, on any path', async () => {
  const files = {
    'два слова 問題 #1.cnf.gz': gzipSync(BOAT),
    'é & 100%.cnf': Buffer.from(BOAT),
    'formula.txt': Buffer.from(BOAT),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await vscode.workspace.fs.writeFile(inWorkspace(name), bytes);
    assert.equal((await run('solve', inWorkspace(name))).status, 'unsat', name);
  }
  assert.equal((await run('solve', inWorkspace('absent.cnf'))).status, 'unknown');
});

apiTest('Solve twenty times resolves twenty times, and Stop ends them all', async () => {
  const { document } = await openFile('endless.cnf', ENDLESS);
  let open = 20;
  const results = Array.from({ length: open }, () =>
    run('solve', document.uri).then((result) => (open--, result.status)),
  );
  await eventually(async () => {
    await run('stop', document.uri);
    assert.equal(open, 0);
  });
  assert.deepEqual(new Set(await Promise.all(results)), new Set(['unknown']));
});

apiTest('the settings reach the solver', async () => {
  const hard = await openFile('limited.cnf', ENDLESS);
  await withSetting('timeLimit', 0.1, async () =>
    assert.equal((await run('solve', hard.document.uri)).status, 'unknown'),
  );
  const { uri } = (await openFile('weather.cnf', WEATHER)).document;
  await withSetting('solver.decay', 7, async () => assert.equal((await run('solve', uri)).status, 'unknown'));
  await withSetting('externalSolver', [inWorkspace('no such solver').fsPath], async () =>
    assert.equal((await run('solve', uri)).status, 'unknown'),
  );
  assert.equal((await run('solve', uri)).status, 'sat');
});

apiTest('closing the tab stops the run of a file that Solve has opened itself', async () => {
  await vscode.workspace.fs.writeFile(inWorkspace('unopened.cnf'), Buffer.from(ENDLESS));
  let status: string;
  void run('solve', inWorkspace('unopened.cnf')).then((result) => (status = result.status));
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await eventually(async () => {
    const tab = tabs().find(({ label }) => label === 'unopened.cnf');
    if (tab) await vscode.window.tabGroups.close(tab);
    assert.equal(status, 'unknown');
  });
});
