/** Compiles the portable parts (engine, checker, counter) to WebAssembly, and embeds the bytes in a module each. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PORTABLE_PARTS = ['engine', 'checker', 'counter'] as const;
export type PortablePart = (typeof PORTABLE_PARTS)[number];
export type Flavour = 'release' | 'checked';

const thisFile = fileURLToPath(import.meta.url);
const root = join(dirname(thisFile), '..', '..');
const sourceRoot = join(root, 'server', 'src');

// The compiler's own declarations would pour all of AssemblyScript's globals into the project.
const COMPILER: string = 'assemblyscript/asc';

interface Compiler {
  main(
    flags: string[],
    files: {
      readFile(name: string, folder: string): string | null;
      writeFile(name: string, contents: Uint8Array | string): void;
      transforms: unknown[];
    },
  ): Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

const COMMON_FLAGS = ['--runtime', 'minimal', '--importMemory', '--initialMemory', '2'];
const FLAGS: Record<Flavour, string[]> = {
  // The names that --debug keeps cost a few kilobytes, and let a profiler tell the functions apart.
  release: ['-O3', '--noAssert', '--debug', '--use', 'abort='],
  // Keeps the assertions and bounds checks. One that fails calls `abort`, which solver/webassembly.ts supplies.
  checked: ['-O1', '--debug'],
};

/**
 * Left alone, the optimiser folds all of the engine's techniques into their one caller. V8 needs tens of
 * milliseconds to optimise that function, and the process can't end before it has.
 */
class KeepTechniquesApart {
  declare readonly binaryen: { setPassArgument(name: string, value: string): void };

  afterCompile(module: { runPasses(names: string[]): void }): void {
    for (const method of ['start', 'step', 'finish']) {
      this.binaryen.setPassArgument('no-inline', `engine/techniques/*#${method}`);
      module.runPasses(['no-inline']);
    }
  }
}

/** Bridges the few places where the two compilers want different spellings of one thing. */
function asAssemblyScript(source: string): string {
  return source
    .replace(/(\/\*\*(?:(?!\*\/)[^])*?)(@(?:inline|unmanaged)[^*]*)\*\//g, '$1*/ $2')
    .replace(/^import type /gm, 'import ')
    .replace(/^import \{[^}]*\}/gm, (names) => names.replace(/\btype /g, ''))
    .replaceAll('[index: number]', '[key: i32]');
}

function readSource(name: string, folder: string): string | null {
  const path = join(folder, name).replace(/portable([\\/])arrays\.ts$/, 'portable$1arrays.wasm.ts');
  return existsSync(path) ? asAssemblyScript(readFileSync(path, 'utf8')) : null;
}

function fingerprint(part: PortablePart): string {
  const hash = createHash('sha256').update(readFileSync(thisFile));
  for (const folder of [join(sourceRoot, part), join(sourceRoot, 'portable')]) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((each) => each.endsWith('.ts')).sort()) {
      hash.update(readFileSync(join(folder, name)));
    }
  }
  return hash.digest('hex').slice(0, 16);
}

async function compile(part: PortablePart, flavour: Flavour): Promise<Uint8Array> {
  const { main } = (await import(COMPILER)) as Compiler;
  const outputs: Uint8Array[] = [];
  const target = [`${part}/index.ts`, '--baseDir', sourceRoot, '--outFile', 'out.wasm'];
  const { error, stderr } = await main([...target, ...COMMON_FLAGS, ...FLAGS[flavour]], {
    readFile: readSource,
    writeFile: (_name, contents) => void (typeof contents !== 'string' && outputs.push(contents)),
    transforms: [KeepTechniquesApart],
  });
  if (error) throw new Error(`The ${part} does not compile:\n${stderr.toString()}`);
  return outputs[0];
}

/** Returns the module's bytes, from the cache when the source has not changed. */
export async function webAssemblyOf(part: PortablePart, flavour: Flavour): Promise<Buffer> {
  const path = join(root, '.cache', 'wasm', `${part}-${flavour}-${fingerprint(part)}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await compile(part, flavour));
  }
  return readFileSync(path);
}

/** Writes `server/src/solver/generated/PART-bytes.ts`. */
export async function embedWebAssembly(part: PortablePart): Promise<void> {
  const base64 = (await webAssemblyOf(part, 'release')).toString('base64');
  const path = join(sourceRoot, 'solver', 'generated', `${part}-bytes.ts`);
  const text = `import { fromBase64 } from '../webassembly';
export const ${part}Bytes = (): Uint8Array<ArrayBuffer> => fromBase64('${base64}');
`;
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
