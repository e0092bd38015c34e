/** The speed of the parser on the folder's plain files, and on generated ones. Bytes are in memory. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '../../../server/src/dimacs/parse';
import { readBytes } from '../../../server/src/jobs/reading/read-chunks';
import { easyFormula } from '../generated-files.mjs';

const RUNS = 3;
const CLAUSES = 1_000_000;

export async function run(folder: string): Promise<void> {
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
  const megabytes = inputs.reduce((sum, input) => sum + input.length, 0) / 1e6;
  const speed = (hints: boolean): number => {
    const start = performance.now();
    for (const input of inputs) parse(input, { hints });
    return Math.round((1000 * megabytes) / (performance.now() - start));
  };
  const best = (hints: boolean): number => Math.max(...Array.from({ length: RUNS }, () => speed(hints)));
  return { MB: Math.round(megabytes), 'as solve reads': best(false), 'with hints': best(true) };
}
