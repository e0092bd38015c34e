/** Writes the library's type declarations to dist/types. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, replaceFile } from '../support/files.mjs';
import { CACHE, DIST, ROOT } from '../support/paths.mjs';

const SOURCE = join(ROOT, 'server', 'src');
const TYPES = join(DIST, 'types');
const STAMP = join(CACHE, 'declarations');

/** The compiler takes seconds, so it runs only when the source has changed. */
export async function writeDeclarations(): Promise<void> {
  const hash = createHash('sha256');
  for (const path of filesUnder(SOURCE, '.ts')) hash.update(path).update(readFileSync(path));
  const fingerprint = hash.digest('hex');
  if (existsSync(TYPES) && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint) return;
  const declarations = await compileDeclarations();
  for (const [path, text] of declarations) replaceFile(path, text);
  for (const path of filesUnder(TYPES, '.d.ts')) if (!declarations.has(path)) rmSync(path);
  replaceFile(STAMP, fingerprint);
}

async function compileDeclarations(): Promise<Map<string, string>> {
  const { default: typescript } = await import('typescript');
  const { config } = typescript.readConfigFile(join(ROOT, 'tsconfig.json'), typescript.sys.readFile);
  const { options } = typescript.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = typescript.createProgram([join(SOURCE, 'index.ts')], {
    ...options,
    types: [],
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: SOURCE,
    outDir: TYPES,
  });
  const declarations = new Map<string, string>();
  const { diagnostics } = program.emit(undefined, (path, text) => declarations.set(join(path), text));
  if (diagnostics.length === 0 && declarations.size > 0) return declarations;
  const problems = typescript.formatDiagnostics(diagnostics, typescript.createCompilerHost(options));
  throw new Error(`The library's declarations can't be written.\n${problems}`);
}
