/** What esbuild makes of the source: the scripts in dist/, by target. */
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { DIST, ROOT } from '../support/paths.mjs';

const NODE: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // A real `import()` would start Node's loader of ES modules.
  supported: { 'dynamic-import': false },
};
/** Less text is less for Node to scan at each start. Names stay, for stack traces and profiles. */
const COMPACT: BuildOptions = { minifyWhitespace: true, minifySyntax: true };
/** As cli/launch.ts runs it. Each 100 KB adds half a millisecond to the start, so only methods keep their names. */
const AS_FUNCTION: BuildOptions = {
  minify: true,
  banner: { js: '(function (require, __filename, __dirname, performance) {' },
  footer: { js: '})' },
};
const BROWSER: BuildOptions = { platform: 'browser', ...COMPACT };

/** seek-bzip calls `new Buffer(size)`, of which Node warns the user once that code is outside node_modules. */
const SEEK_BZIP_BUFFERS: Plugin = {
  name: 'seek-bzip',
  setup: ({ onLoad }) =>
    onLoad({ filter: /seek-bzip.lib.\w+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('new Buffer(', 'Buffer.alloc('),
    })),
};

/** The command line reads only the parts that it uses, from the files that quick-start.mts puts beside it. */
const WEBASSEMBLY_FROM_FILES: Plugin = {
  name: 'webassembly-from-files',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated.\w+-bytes\.ts$/ }, ({ path }) => {
      const part = basename(path, '-bytes.ts');
      const read = `require('node:fs').readFileSync(__dirname + '/${part}.wasm')`;
      return { contents: `export const ${part}Bytes = () => ${read};` };
    }),
};

/** The library must import nothing, to load in a browser. So it asks for Node's modules, and may get empty ones. */
const NODE_ON_DEMAND: Plugin = {
  name: 'node-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'on-demand' }));
    bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `module.exports = globalThis.process?.getBuiltinModule?.('${path}') ?? {};`,
    }));
  },
};
const LIBRARY: BuildOptions = { platform: 'neutral', plugins: [NODE_ON_DEMAND] };

function entry(source: string, output: string, options: BuildOptions): BuildOptions {
  return { entryPoints: [source], outfile: join(DIST, output), ...options };
}

export const BUNDLES = {
  extension: [
    entry('client/src/extension.ts', 'extension.js', { ...NODE, ...COMPACT, external: ['vscode'] }),
  ],
  server: [entry('server/src/lsp/main.ts', 'server.js', { ...NODE, ...COMPACT })],
  worker: [entry('server/src/runs/worker.ts', 'worker.js', { ...NODE, ...COMPACT })],
  browser: [
    entry('client/src/extension.ts', 'browser/extension.js', {
      ...BROWSER,
      format: 'cjs',
      external: ['vscode'],
    }),
    entry('server/src/lsp/main.ts', 'browser/server.js', { ...BROWSER, format: 'iife' }),
    entry('server/src/runs/worker.ts', 'browser/worker.js', { ...BROWSER, format: 'iife' }),
  ],
  cli: [
    entry('server/src/cli/launch.ts', 'cli.js', { ...NODE, ...COMPACT }),
    entry('server/src/cli/main.ts', 'commands.js', {
      ...NODE,
      ...AS_FUNCTION,
      plugins: [SEEK_BZIP_BUFFERS, WEBASSEMBLY_FROM_FILES],
    }),
  ],
  index: [
    entry('server/src/index.ts', 'index.js', { ...LIBRARY, format: 'cjs' }),
    entry('server/src/index.ts', 'index.mjs', {
      ...LIBRARY,
      format: 'esm',
      define: { __dirname: 'import.meta.dirname' },
    }),
  ],
  webview: [
    entry('client/webview/main.tsx', 'webview.js', {
      format: 'iife',
      minify: true,
      loader: { '.ttf': 'file' },
      assetNames: '[name]',
    }),
  ],
};

export type BundleName = keyof typeof BUNDLES;

/** Writes the bundle, and returns the paths of the files that went into it. */
export async function bundle(name: BundleName): Promise<string[]> {
  return (await Promise.all(BUNDLES[name].map(writeBundle))).flat();
}

async function writeBundle(options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'silent',
    plugins: [SEEK_BZIP_BUFFERS],
    ...options,
    bundle: true,
    write: false,
    metafile: true,
  });
  for (const { path, contents, text } of outputFiles) {
    replaceFile(path, path.endsWith('.js') ? inAscii(text) : contents, text.startsWith('#!') ? 0o755 : 0o644);
  }
  return Object.keys(metafile.inputs);
}

/** esbuild leaves regular expressions as they are, and one wide character makes Node read the file far slower. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
