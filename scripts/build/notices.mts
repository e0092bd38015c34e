/** Gathers the licences of the libraries that are inside the bundles. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { DIST, ROOT } from '../support/paths.mjs';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

/** Its allocator is compiled into the WebAssembly, where esbuild does not see it. */
const COMPILED_IN = 'node_modules/assemblyscript';

export function writeNotices(bundledFiles: string[]): void {
  const folders = bundledFiles.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set([COMPILED_IN, ...folders])].sort().map((each) => noticeOf(join(ROOT, each)));
  const text = ['Clausal contains the following libraries.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  replaceFile(join(DIST, 'THIRD-PARTY-NOTICES.txt'), `${text}\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author }: Manifest = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} states no licence, so it can't be shipped.`);
  const credit = author ? `, by ${typeof author === 'string' ? author : author.name}` : '';
  return [`${name} ${version} (${license ?? 'see below'})${credit}`, ...texts].join('\n\n');
}
