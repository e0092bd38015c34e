import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { DIST, ROOT } from '../support/paths.mjs';
import { BUNDLES, bundle, type BundleName } from './bundles.mjs';
import { writeDeclarations } from './declarations.mjs';
import { writeNotices } from './notices.mjs';
import { prepareQuickStart } from './quick-start.mjs';
import { embedWebAssembly, PORTABLE_PARTS } from './webassembly.mjs';

export type Target = 'webassembly' | BundleName | 'types';

const BUNDLE_NAMES = Object.keys(BUNDLES) as BundleName[];
export const ALL_TARGETS: Target[] = ['webassembly', ...BUNDLE_NAMES, 'types'];
export const EXTENSION_TARGETS: Target[] = [
  'webassembly',
  'extension',
  'server',
  'worker',
  'browser',
  'webview',
];

/** Builds each of the targets that can be built, and then throws the errors of those that can't. */
export async function buildTargets(targets: Target[]): Promise<void> {
  const errors: string[] = [];
  const attempt = <Result,>(work: Promise<Result>): Promise<Result | undefined> =>
    work.catch((error: Error) => void errors.push(error.message));
  if (targets.includes('webassembly'))
    for (const part of PORTABLE_PARTS) await attempt(embedWebAssembly(part));
  const names = BUNDLE_NAMES.filter((name) => targets.includes(name));
  const inputs = await Promise.all(names.map((name) => attempt(bundle(name))));
  if (targets.includes('cli')) await attempt(prepareQuickStart());
  if (targets.includes('extension')) listExamples();
  if (targets.includes('types')) await attempt(writeDeclarations());
  if (EXTENSION_TARGETS.every((target) => targets.includes(target))) {
    writeNotices(inputs.flatMap((files) => files ?? []));
  }
  if (errors.length > 0) throw new Error(errors.join('\n\n'));
}

/** For the command Open an Example. */
function listExamples(): void {
  const names = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('cnf'));
  replaceFile(join(DIST, 'examples.json'), JSON.stringify(names.sort()));
}
