/** The server keeps to the order of LSP's messages, and to what the client has said it understands. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test, type TestContext } from 'node:test';
import { createMessageConnection } from 'vscode-languageserver/node';
import { eventually } from '../solving/test-server';

const uri = 'file:///party.cnf';
const textDocument = { uri };
const TEXT = 'c 1 a**`b\nc 2 Wet\np cnf 2 3\nc The weather\n+1 2 0\n2 2 0\n';
const at = (line: number, character: number) => ({ line, character });
const FIX_REQUEST = { range: { start: at(4, 0), end: at(4, 0) }, context: { diagnostics: [] } };

const RICH = {
  workspace: { applyEdit: true },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
    completion: { completionItem: { labelDetailsSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
  },
};

function start(context: TestContext) {
  const server = spawn(process.execPath, ['dist/server.js', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  context.after(() => server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.listen();
  return {
    server,
    connection,
    published,
    initialize: (capabilities: object): Promise<never> =>
      connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities }),
    open: (text = TEXT) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'dimacs', version: 1, text },
      }),
    ask: (feature: string, params = {}): Promise<never> =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument, ...params }),
  };
}

async function answersTo(context: TestContext, client: object) {
  const { initialize, open, ask, published } = start(context);
  const { capabilities } = await initialize(client);
  await open();
  return {
    capabilities,
    hover: (await ask('hover', { position: at(4, 1) })).contents,
    symbols: await ask('documentSymbol'),
    completion: (await ask('completion', { position: at(5, 2) })).items.find(({ label }) => label === 'Wet'),
    actions: await ask('codeAction', FIX_REQUEST),
    diagnostics: (await eventually(() => published[0])).diagnostics,
  };
}

test('nothing is served before initialize, or after shutdown', async (context) => {
  const { server, connection, initialize, open, ask } = start(context);
  await open();
  await assert.rejects(ask('documentSymbol'), { code: -32002 });
  await assert.rejects(connection.sendRequest('shutdown'), { code: -32002 });
  await initialize({});
  assert.equal(await ask('documentSymbol'), null, 'The early didOpen is dropped.');
  await assert.rejects(initialize({}), { code: -32600 });
  await open();
  assert.equal((await ask('documentSymbol')).length, 1);
  await connection.sendRequest('shutdown');
  await assert.rejects(ask('documentSymbol'), { code: -32600 });
  await assert.rejects(connection.sendRequest('dimacs/start', { uri }), { code: -32600 });
  await connection.sendNotification('exit');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
});

test('exit before initialize ends the server with 1', async (context) => {
  const { server, connection } = start(context);
  await connection.sendNotification('exit');
  assert.deepEqual(await once(server, 'exit'), [1, null]);
});

test('a client that states no capability gets the plainest form of everything', async (context) => {
  const { capabilities, hover, symbols, completion, actions, diagnostics } = await answersTo(context, {});
  assert.deepEqual([capabilities.renameProvider, capabilities.codeActionProvider], [true, true]);
  assert.equal(hover.kind, 'plaintext');
  assert.equal(hover.value.split('\n')[0], 'Variable 1: a**`b');
  assert.deepEqual(Object.keys(symbols[0]), ['name', 'kind', 'location']);
  assert.deepEqual([completion.detail, completion.labelDetails], ['Variable 2', undefined]);
  assert.deepEqual(actions, []);
  assert.ok(diagnostics.length > 0 && diagnostics.every(({ tags }) => !tags));
});

test('a client that states them gets the richer forms', async (context) => {
  const { capabilities, hover, symbols, completion, actions, diagnostics } = await answersTo(context, RICH);
  assert.deepEqual(capabilities.renameProvider, { prepareProvider: true });
  assert.equal(hover.kind, 'markdown');
  assert.equal(symbols[0].selectionRange.start.line, 3);
  assert.deepEqual(completion.labelDetails, { description: '2' });
  assert.ok(actions[0].edit && actions[0].isPreferred);
  assert.ok(diagnostics.some(({ tags }) => tags?.[0] === 1));
});

test('where a code action can only be a command, that command makes the fix', async (context) => {
  const { connection, initialize, open, ask } = start(context);
  const applied = [];
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({
    applied: applied.push(...edit.changes[uri]) > 0,
  }));
  await initialize({ workspace: { applyEdit: true } });
  await open('p cnf 1 1\n\n\n\n+1 0\n');
  const [fix] = await ask('codeAction', FIX_REQUEST);
  await connection.sendRequest('workspace/executeCommand', fix);
  assert.deepEqual(
    applied.map(({ range }) => range.start),
    [at(4, 0)],
  );
  const stale = { ...fix, arguments: [{ ...fix.arguments[0], version: 0 }] };
  await assert.rejects(connection.sendRequest('workspace/executeCommand', stale), /has changed/);
});

test('a client that sends no settings is asked for them', async (context) => {
  const { connection, initialize, open, ask } = start(context);
  let settings = { updateHeaderOnSave: true };
  connection.onRequest('workspace/configuration', () => [settings]);
  await initialize({ workspace: { configuration: true } });
  await connection.sendNotification('initialized', {});
  await open('p cnf 1 1\n1 0\n2 0\n');
  const editCount = async () => (await ask('willSaveWaitUntil', { reason: 1 })).length;
  await eventually(async () => (await editCount()) > 0);
  settings = { updateHeaderOnSave: false };
  await connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  await eventually(async () => (await editCount()) === 0);
});
