/** The speed of the parser on the folder's plain files, and on generated ones. Bytes are in memory. */
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { parse } from '../../../server/src/dimacs/parse';
import { readBytes } from '../../../server/src/platform/files';
import { buildTargets } from '../../build/targets.mjs';
import { DIST } from '../../support/paths.mjs';
import { easyFormula } from '../generated-files.mjs';

const RUNS = 3;
const CLAUSES = 1_000_000;

export async function run(folder: string): Promise<void> {
  await buildTargets(['index']);
  const names = readdirSync(folder).filter((name) => /\.(cnf|dimacs)(\.(gz|xz|bz2))?$/.test(name));
  const files: Uint8Array[] = [];
  for (const name of names) files.push(await readBytes(join(folder, name)));
  const generated = Buffer.concat([...easyFormula(CLAUSES)]);
  console.log(`MB a second, the best of ${RUNS} runs`);
  console.table({
    [`${files.length} files of the folder`]: measure(files),
    'a million random clauses': measure([generated]),
    'the same as a string': measure([generated.toString()]),
    'the same with CRLF': measure([Buffer.from(generated.toString().replaceAll('\n', '\r\n'))]),
  });
}

function measure(inputs: (Uint8Array | string)[]): Record<string, number> {
  // The built library, since the source runs more slowly under tsx than users' code does.
  const library = createRequire(import.meta.url)(join(DIST, 'index.js')) as { parse: typeof parse };
  const megabytes = inputs.reduce((sum, input) => sum + input.length, 0) / 1e6;
  const speed = (hints: boolean): number => {
    const start = performance.now();
    for (const input of inputs) library.parse(input, { hints });
    return Math.round((1000 * megabytes) / (performance.now() - start));
  };
  const best = (hints: boolean): number => Math.max(...Array.from({ length: RUNS }, () => speed(hints)));
  return { MB: Math.round(megabytes), 'as solve reads': best(false), 'with hints': best(true) };
}
