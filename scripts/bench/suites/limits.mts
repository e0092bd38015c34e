/** How long an archive without end is read before it reaches a limit, and how soon after that it is refused. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../../../server/src/dimacs/limits';
import { Parser } from '../../../server/src/dimacs/parse';
import { readChunks } from '../../../server/src/platform/files';
import { writeAtomically } from '../../../server/src/platform/node/files/write-atomically';

const REPEATED = {
  'one number': '9',
  'one clause': '1 ',
  clauses: '1 -2 3 0\n',
  'blank lines': '\n',
  comments: 'c a remark\n',
};
const MEMBER_BYTES = 10_000_000;

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'clausal-limits-'));
  try {
    const path = join(folder, 'endless.cnf.gz');
    const rows: Record<string, object> = {};
    for (const [name, text] of Object.entries(REPEATED)) {
      const member = gzipSync(text.repeat(MEMBER_BYTES / text.length));
      const members = Array<Buffer>((2 * LIMITS.bytes) / MEMBER_BYTES).fill(member);
      await writeAtomically(path, [gzipSync('p cnf 3 1\n'), ...members]);
      rows[name] = await timeRefusal(path);
    }
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function timeRefusal(path: string): Promise<object> {
  const parser = new Parser({ hints: false });
  const start = performance.now();
  let lastChunk = start;
  for await (const chunk of readChunks(path)) {
    lastChunk = performance.now();
    parser.write(chunk);
    if (parser.isFinished) break;
  }
  const { refusal } = parser.end();
  if (!refusal) throw new Error('An archive past the limits was accepted.');
  return {
    'seconds to the limit': Number(((lastChunk - start) / 1000).toFixed(1)),
    'milliseconds from there': Math.round(performance.now() - lastChunk),
    limit: /limit of (.*?)[.:] /.exec(refusal.message)?.[1],
  };
}
