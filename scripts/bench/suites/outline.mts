/** From opening a file in the built language server to its outline, with the recovered constraints. */
import { basename, join } from 'node:path';
import type { DocumentSymbol } from 'vscode-languageserver/node';
import { decodeText, withCommas } from '../../../server/src/dimacs/text';
import { readBytes } from '../../../server/src/platform/files';
import { withServer } from './editing.mjs';

const FILES = ['named/featuremodel__linux-7c08c9ae0c.dimacs.xz', 'reasons/machines12000__ladder.cnf.xz'];
const RUNS = 5;

/** Further files may follow the folder, relative to it. */
export async function run(folder: string, files: string[]): Promise<void> {
  const table: Record<string, Record<string, string>> = {};
  for (const file of files.length > 0 ? files : FILES) {
    const text = decodeText(await readBytes(join(folder, file), { maxBytes: 50_000_000 }));
    const runs: { seconds: number; entryCount: number }[] = [];
    while (runs.length < RUNS) runs.push(await timeOutline(text));
    const times = runs.map(({ seconds }) => seconds).sort((one, other) => one - other);
    table[basename(file)] = {
      megabytes: (text.length / 1e6).toFixed(1),
      entries: withCommas(runs[0].entryCount),
      seconds: `${times[RUNS >> 1].toFixed(2)} (${times[RUNS - 1].toFixed(2)})`,
    };
  }
  console.log(`From didOpen to the outline: the median (and the slowest) of ${RUNS} new servers`);
  console.table(table);
}

function timeOutline(text: string): Promise<{ seconds: number; entryCount: number }> {
  return withServer(async (connection) => {
    const textDocument = { uri: 'file:///bench.cnf' };
    const start = performance.now();
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'dimacs', version: 0, text },
    });
    const symbols = await connection.sendRequest<DocumentSymbol[]>('textDocument/documentSymbol', {
      textDocument,
    });
    return { seconds: (performance.now() - start) / 1000, entryCount: symbols.length };
  });
}
