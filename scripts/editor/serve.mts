/** Serves Code-OSS on loopback with the extension installed, apart from the user's own editor and settings. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { runQuietly } from '../support/commands.mjs';
import { filesUnder, replaceFile } from '../support/files.mjs';
import { ROOT } from '../support/paths.mjs';
import { installCodeServer } from './install.mjs';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
};
const QUIET_FLAGS = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];

/** These would end the process without its `exit` event, and leave the server running. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface ServeOptions {
  /** Without one, every user of this machine can open a terminal there: for short test runs only. */
  password?: string;
  port?: string;
  flags?: string[];
  settings?: Record<string, unknown>;
  /** Runs the extension in the browser's extension host, as vscode.dev does, and not under Node. */
  isInBrowser?: boolean;
}

export interface Served {
  address: string;
  /** The temporary folder of its settings and extensions. */
  home: string;
  server: ChildProcess;
  stop(): Promise<void>;
}

export async function serveEditor(options: ServeOptions): Promise<Served> {
  const home = mkdtempSync(join(tmpdir(), 'clausal-editor-'));
  let server: ChildProcess | undefined;
  const cleanUp = (): void => {
    endGroup(server);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', cleanUp);
  for (const signal of ENDING_SIGNALS)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const stop = async (): Promise<void> => {
    const ended = server?.exitCode === null && server.signalCode === null && once(server, 'exit');
    process.off('exit', cleanUp);
    cleanUp();
    await ended;
  };
  try {
    server = launch(home, options);
    return { address: await addressOf(server), home, server, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function launch(home: string, options: ServeOptions): ChildProcess {
  const { password, port = '0', flags = [], settings } = options;
  const { node, entry } = installCodeServer();
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|NODE_|HASHED_PASSWORD)/.test(name),
  );
  const own = {
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    EXTENSIONS_GALLERY: '{}',
    PASSWORD: password,
    PORT: port,
  };
  const env = { ...Object.fromEntries(inherited), ...own };
  const command = [
    entry,
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
  ];
  replaceFile(
    join(home, 'data', 'User', 'settings.json'),
    JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
  );
  runQuietly(node, [...command, '--install-extension', packageInto(home)], { env });
  if (options.isInBrowser) removeMain(installedExtension(home));
  const access = ['--bind-addr', `127.0.0.1:${port}`, '--auth', password ? 'password' : 'none'];
  // In a process group of its own, it can be ended along with its extension hosts and their servers.
  return spawn(node, [...command, ...access, ...QUIET_FLAGS, ...flags], { env, detached: true });
}

function packageInto(folder: string): string {
  runQuietly(process.execPath, [join(ROOT, 'scripts', 'run.mjs'), 'package', folder]);
  return filesUnder(folder, '.vsix')[0];
}

export function installedExtension(home: string): string {
  const folder = join(home, 'extensions');
  return join(folder, readdirSync(folder).find((name) => name.startsWith('clausal.')) ?? 'clausal');
}

/** An editor that has Node takes `browser` only from a manifest without `main`. */
function removeMain(extension: string): void {
  const path = join(extension, 'package.json');
  replaceFile(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), main: undefined }));
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-4000);
      const address = /listening on (http:\/\/[\d.:]+)\//.exec(output)?.[1];
      if (address) resolve(address);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.once('error', reject);
    server.once('close', () => reject(new Error(`Code-OSS did not start:\n${output}`)));
  });
}

function endGroup(server: ChildProcess | undefined): void {
  try {
    if (server?.pid) process.kill(-server.pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
