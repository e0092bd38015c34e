/** `clausal lsp`, as an editor with no part of the extension drives it. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { createMessageConnection, LSPErrorCodes, TextDocumentSaveReason } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { eventually } from '../solving/test-server';

const server = spawn(process.execPath, ['dist/cli.js', 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
const connection = createMessageConnection(server.stdout, server.stdin);
const texts = new Map<string, TextDocument>();
const published = new Map<string, { version?: number; diagnostics: { code: string }[] }>();

const ask = (feature: string, uri: string, params = {}): Promise<never> =>
  connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params });
const run = (name: string, params: object) =>
  connection.sendRequest('workspace/executeCommand', { command: `clausal.${name}`, arguments: [params] });
const configure = (dimacs: object) =>
  connection.sendNotification('workspace/didChangeConfiguration', { settings: { dimacs } });

function open(text: string) {
  const uri = `file:///${texts.size}.cnf`;
  texts.set(uri, TextDocument.create(uri, 'dimacs', 1, text));
  connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'dimacs', version: 1, text },
  });
  return uri;
}

function apply(uri: string, edits) {
  const text = TextDocument.applyEdits(texts.get(uri), edits);
  const version = texts.get(uri).version + 1;
  texts.set(uri, TextDocument.create(uri, 'dimacs', version, text));
  connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version },
    contentChanges: [{ text }],
  });
  return text;
}

async function codes(uri: string) {
  await eventually(() => published.get(uri)?.version === texts.get(uri).version);
  return published.get(uri).diagnostics.map(({ code }) => code);
}

before(async () => {
  connection.onNotification(
    'textDocument/publishDiagnostics',
    (params) => void published.set(params.uri, params),
  );
  connection.onRequest('workspace/applyEdit', ({ edit }) => {
    for (const [uri, edits] of Object.entries(edit.changes)) apply(uri, edits);
    return { applied: true };
  });
  connection.listen();
  const capabilities = {
    workspace: { applyEdit: true },
    textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
  };
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
});

after(() => server.kill());

test('a diagnostic comes with its fix, and goes when that is applied or the file is closed', async () => {
  const uri = open('p cnf 2 2\n+1 0\n+2 0\n');
  assert.deepEqual(await codes(uri), ['plus-sign', 'plus-sign']);
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 0 } };
  const [fix] = await ask('codeAction', uri, { range, context: { diagnostics: [], only: ['quickfix'] } });
  assert.equal(apply(uri, fix.edit.changes[uri]), 'p cnf 2 2\n1 0\n+2 0\n');
  assert.deepEqual(await codes(uri), ['plus-sign']);
  connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  await eventually(() => published.get(uri).diagnostics.length === 0);
});

test('helpers that collide get a diagnostic with a fix, and the outline shows their counters', async () => {
  const uri = open(readFileSync('test/fixtures/cases/101-helpers-reused.cnf', 'utf8'));
  await eventually(() => published.get(uri)?.diagnostics.some(({ code }) => code === 'shared-helpers'));
  const names = (await ask('documentSymbol', uri)).map(({ name }) => name);
  assert.ok(names.includes('exactly 1 of Bo_Mon, Bo_Tue and Bo_Wed'), names.join());
  const range = { start: { line: 20, character: 0 }, end: { line: 20, character: 0 } };
  const [fix] = await ask('codeAction', uri, { range, context: { diagnostics: [], only: ['quickfix'] } });
  await connection.sendRequest('workspace/executeCommand', fix.command);
  assert.match(texts.get(uri).getText(), /^p cnf 21 36$[^]*^-4 12 0$/m);
  await assert.rejects(run('renumberHelpers', { uri }), /No helper variables collide/);
});

test('a configuration file gets no diagnostics, no lens and no edits', async () => {
  const uri = open('[mysqld]\nport  =  3307\n');
  assert.deepEqual(await codes(uri), []);
  assert.equal(await ask('codeLens', uri), null);
  assert.equal(await ask('formatting', uri, { options: {} }), null);
});

test('commands edit the document, or say why not', async () => {
  const uri = open('');
  await run('insertConstraint', { uri, text: 'Rain -> Wet' });
  assert.equal(texts.get(uri).getText(), 'c 1 Rain\nc 2 Wet\np cnf 2 1\nc Rain -> Wet\n-1 2 0\n');
  assert.deepEqual(await run('findClause', { uri, number: 1 }), [4, 0, 4, 6]);
  const refusal = { code: LSPErrorCodes.RequestFailed, message: 'A name is missing at the end.' };
  await assert.rejects(run('insertConstraint', { uri, text: 'Rain ->' }), refusal);
  await assert.rejects(run('renumber', {}), /uri of an open document/);
});

test('the lens gives the live verdict, and never that of an earlier text', async () => {
  const uri = open('p cnf 1 1\n1 0\n');
  const verdict = async () => (await ask('codeLens', uri))[0]?.command.title;
  assert.equal(await eventually(verdict), 'Satisfiable');
  await run('insertConstraint', { uri, text: '!1' });
  assert.equal(await eventually(verdict), 'Unsatisfiable');
});

test('the settings choose what a save changes', async () => {
  const saved = async (settings: object, reason: number) => {
    configure(settings);
    const uri = open('p cnf 1 1\n+1 0\n2 0\n');
    return apply(uri, await ask('willSaveWaitUntil', uri, { reason }));
  };
  const { Manual, AfterDelay } = TextDocumentSaveReason;
  assert.equal(await saved({}, Manual), 'p cnf 1 1\n+1 0\n2 0\n');
  assert.equal(await saved({ updateHeaderOnSave: true }, Manual), 'p cnf 2 2\n+1 0\n2 0\n');
  assert.equal(await saved({ fixOnSave: true }, Manual), 'p cnf 2 2\n1 0\n2 0\n');
  assert.equal(await saved({ fixOnSave: true }, AfterDelay), 'p cnf 1 1\n+1 0\n2 0\n');
});

test('on a large file, a background request that an edit overtakes is dropped', async () => {
  const uri = open(`p cnf 1 200000\n${'1 0\n'.repeat(200_000)}`);
  await codes(uri);
  apply(uri, []);
  const overtaken = ask('foldingRange', uri);
  apply(uri, []);
  await assert.rejects(overtaken, { code: LSPErrorCodes.ContentModified });
  assert.deepEqual(await ask('foldingRange', uri), []);
});

test('it ends when asked', async () => {
  await connection.sendRequest('shutdown');
  connection.sendNotification('exit');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
});
