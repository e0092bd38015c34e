import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Formula } from '../../../server/src/dimacs/formula';
import { readFormula } from '../../../server/src/platform/files';

export interface Problem {
  name: string;
  path: string;
  formula: Formula;
}

const PLAIN_FILE = /\.(cnf|dimacs)(\.(gz|xz|bz2))?$/;

/** The folder's plain CNF files, one at a time. */
export async function* problemsIn(folder: string): AsyncGenerator<Problem> {
  const names = readdirSync(folder).filter((name) => PLAIN_FILE.test(name));
  if (names.length === 0) throw new Error(`There is no .cnf file in ${folder}.`);
  for (const name of names.sort()) {
    const path = join(folder, name);
    const { formula, refusal } = await readFormula(path, { hints: false });
    if (refusal || formula.kinds) console.error(`Skipping ${name}, which is not plain CNF.`);
    else yield { name: name.replace(PLAIN_FILE, ''), path, formula };
  }
}

/** The files to leave out while tuning: every third by name, not counting a prefix such as `family__`. */
export function setAside(names: string[]): Set<string> {
  const keyOf = (name: string): string => name.replace(/^.*?__/, '');
  const sorted = [...names].sort((first, second) => (keyOf(first) < keyOf(second) ? -1 : 1));
  return new Set(sorted.filter((_, index) => index % 3 === 2));
}
