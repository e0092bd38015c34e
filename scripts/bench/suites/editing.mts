/** The built language server after a keystroke, timed from the editor's side. It needs nothing from the corpus. */
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  Range,
  type MessageConnection,
} from 'vscode-languageserver/node';
import { counted } from '../../../server/src/dimacs/text';
import { TYPING_PAUSE_MILLISECONDS } from '../../../server/src/lsp/language/documents';
import { DIST } from '../../support/paths.mjs';

interface Size {
  clauses: number;
  names: number;
}

const EDITS = 9;
const SIZES: Size[] = [
  { clauses: 100_000, names: 0 },
  { clauses: 100_000, names: 10_000 },
  { clauses: 1_000_000, names: 10_000 },
];
const CLAUSES_PER_HEADING = 1000;
const TEXT_DOCUMENT = { uri: 'file:///bench.cnf' };

export async function run(): Promise<void> {
  const table: Record<string, Record<string, string>> = {};
  for (const size of SIZES) {
    const title = `${counted(size.clauses, 'clause')}, ${counted(size.names, 'name')}`;
    for (const [step, times] of await withServer((connection) => measure(connection, size))) {
      const sorted = times.toSorted((one, other) => one - other);
      (table[step] ??= {})[title] = `${sorted[EDITS >> 1].toFixed(1)} (${sorted[EDITS - 1].toFixed(1)})`;
    }
  }
  console.log(`Milliseconds: the median (and the slowest) of ${EDITS} edits`);
  console.table(table);
}

export async function withServer<Result>(
  use: (connection: MessageConnection) => Promise<Result>,
): Promise<Result> {
  const server = fork(join(DIST, 'server.js'), ['--node-ipc'], { execArgv: [] });
  const connection = createMessageConnection(new IPCMessageReader(server), new IPCMessageWriter(server));
  connection.listen();
  try {
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: {
        textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
      },
    });
    const settings = { dimacs: { liveVerdict: false } };
    await connection.sendNotification('workspace/didChangeConfiguration', { settings });
    return await use(connection);
  } finally {
    connection.dispose();
    server.kill();
  }
}

async function measure(connection: MessageConnection, size: Size): Promise<Map<string, number[]>> {
  const text = generate(size);
  const times = new Map<string, number[]>();
  const time = async (step: string, work: () => Promise<unknown>, waiting = 0): Promise<void> => {
    const start = performance.now();
    if (!(await work())) throw new Error(`There was no answer to: ${step}`);
    times.set(step, [...(times.get(step) ?? []), performance.now() - start - waiting]);
  };
  const diagnosed = (method: string, params: object): Promise<unknown> =>
    new Promise((resolve) => {
      connection.onNotification('textDocument/publishDiagnostics', resolve);
      void connection.sendNotification(`textDocument/${method}`, params);
    });
  const ask = (method: string, params: object) => (): Promise<unknown> =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: TEXT_DOCUMENT, ...params });
  await diagnosed('didOpen', { textDocument: { ...TEXT_DOCUMENT, languageId: 'dimacs', version: 0, text } });
  // The first keystroke does not come the moment that a file is open.
  await sleep(1000);
  for (let version = 1; version <= EDITS; version++) {
    const block = Math.floor((size.clauses / CLAUSES_PER_HEADING) * (version / (EDITS + 1)));
    const line = size.names + block * (CLAUSES_PER_HEADING + 1) + 2;
    const position = { line, character: 0 };
    const contentChanges = [{ range: Range.create(position, position), text: `${version} ` }];
    const edit = { textDocument: { ...TEXT_DOCUMENT, version }, contentChanges };
    await time('edit to diagnostics', () => diagnosed('didChange', edit), TYPING_PAUSE_MILLISECONDS);
    await time('hover, sent as they arrive', ask('hover', { position }));
    await time('any later hover', ask('hover', { position: { line: line + 1, character: 0 } }));
    await time('inlay hints, 100 lines', ask('inlayHint', { range: Range.create(line, 0, line + 100, 0) }));
    await time('highlights', ask('documentHighlight', { position }));
    await time('completion', ask('completion', { position }));
  }
  return times;
}

/** Random 3-SAT with four clauses a variable, names and headings. */
function generate({ clauses, names }: Size): string {
  const variables = clauses / 4;
  let state = 1;
  const random = (bound: number): number => (state = (state * 48271) % 2147483647) % bound;
  const literal = (): number => (1 + random(variables)) * (random(2) ? 1 : -1);
  const lines = Array.from({ length: names }, (_, index) => `c ${index + 1} feature_${index + 1}`);
  lines.push(`p cnf ${variables} ${clauses}`);
  for (let index = 0; index < clauses; index++) {
    if (index % CLAUSES_PER_HEADING === 0) lines.push('c More rules follow');
    lines.push(`${literal()} ${literal()} ${literal()} 0`);
  }
  return `${lines.join('\n')}\n`;
}
