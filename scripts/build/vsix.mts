/** Packs the extension from a folder that holds only what runs. */
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/paths.mjs';
import { buildTargets, EXTENSION_TARGETS } from './targets.mjs';

const LARGEST_VSIX_BYTES = 5_000_000;
const SHIPPED = [
  'README.md',
  'LICENSE',
  'docs',
  'language-configuration.json',
  'syntaxes',
  'snippets',
  'examples',
  'client/media',
  'dist/extension.js',
  'dist/server.js',
  'dist/worker.js',
  'dist/browser',
  'dist/examples.json',
  'dist/webview.js',
  'dist/webview.css',
  'dist/codicon.ttf',
  'dist/THIRD-PARTY-NOTICES.txt',
];
/** These describe the npm package, whose command and library are not in the VSIX. */
const NPM_KEYS = ['scripts', 'devDependencies', 'bin', 'exports', 'imports', 'types', 'files'];

/** Builds the extension, and writes its VSIX into `folder`. */
export async function packageExtension(folder: string): Promise<void> {
  await buildTargets(EXTENSION_TARGETS);
  const manifest: Record<string, unknown> = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const packagePath = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const stage = mkdtempSync(join(tmpdir(), 'clausal-vsix-'));
  try {
    for (const path of SHIPPED) cpSync(join(ROOT, path), join(stage, path), { recursive: true });
    // Opened under its own name, it would get VS Code's warnings for the authors of extensions.
    cpSync(join(ROOT, 'README.md'), join(stage, 'manual.md'));
    const kept = Object.entries(manifest).filter(([key]) => !NPM_KEYS.includes(key));
    writeFileSync(join(stage, 'package.json'), JSON.stringify(Object.fromEntries(kept), null, 2));
    writeFileSync(join(stage, '.vscodeignore'), 'client/media/*.svg\n');
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    rmSync(stage, { recursive: true });
  }
  const { size } = statSync(packagePath);
  if (size > LARGEST_VSIX_BYTES) throw new Error(`The VSIX has ${size} bytes, which is over 5 MB.`);
}
